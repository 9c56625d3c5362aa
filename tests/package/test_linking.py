"""Libraries are linked where packagers' tools see them, from the system or a private prefix."""
import re

from harness import BUILD, ROOT, CommandTest, parse
from installation import installation
from private_prefix import describe_geos

LINKED = {"gsl", "nlopt", "geos_c", "amd", "klu", "jansson", "csv", "zip", "expat", "utf8proc",
          "nettle"}
CALLS = [["section", ROOT / "examples/sections/embankment.json", "--tolerance 0.2"],
         ["vertical-cut --cases", ROOT / "tests/released/1.0.0/vertical-cut.csv"]]


class Linking(CommandTest):
    def dynamic_section(self, path, tag):
        return re.findall(rf"^ +{tag} +(\S+)$", self.call("objdump -p", path).stdout, re.M)

    def test_the_library_names_all_that_it_needs(self):
        needed = self.dynamic_section(BUILD / "libubopt.so.1", "NEEDED")
        self.assertLessEqual(LINKED, {re.match(r"lib(\w+)|", name)[1] for name in needed})

    def test_no_folder_of_the_system_is_on_the_run_path(self):
        run_path = ":".join(self.dynamic_section(BUILD / "libubopt.so.1", "R(?:UN)?PATH"))
        self.assertNotRegex(run_path, r"(^|:)(/usr)?/lib(64|/[^/:]*-linux-[^/:]*)?(:|$)")

    def test_private_libraries_are_found_in_the_build_and_once_installed(self):
        made = installation()
        # Python, or a user's program, loads the library without the command's help.
        installed = made.prefix / "bin/ubopt", next(made.prefix.rglob("libubopt.so.1"))
        for loaded in made.loaded_in_build, *(self.call("ldd", path).stdout for path in installed):
            for library in made.private_libraries:
                self.assertIn(f"=> {library} ", loaded)

    def test_private_libraries_give_the_same_answers(self):
        for call in CALLS:
            done = self.call(installation().prefix / "bin/ubopt", *call, "--format csv")
            self.assertEqual(parse(done.stdout), self.rows(*call))

    def test_too_old_a_library_is_refused(self):
        env = describe_geos(self.folder, "3.9.4")
        log = self.call("meson setup a", ROOT, env=env, code=1).stdout
        self.assertRegex(log, r"ERROR: .*geos.*>=3\.10")
        self.write("csv.h", "#define CSV_MAJOR 2\n")
        log = self.call("meson setup b", ROOT, env={"CPPFLAGS": f"-I{self.folder}"}, code=1).stdout
        self.assertIn("libcsv must be version 3.0 or later", log)
