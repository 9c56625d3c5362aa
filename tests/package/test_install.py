import os
import re
from pathlib import Path

from harness import ROOT, CommandTest, parse
from installation import installation

SECTION = f"section {ROOT}/examples/sections/acads-1c.json"


class Installed(CommandTest):
    def setUp(self):
        super().setUp()
        self.prefix = installation().prefix
        self.env = {"PATH": f"{self.prefix}/bin:{os.environ['PATH']}", "LD_LIBRARY_PATH": "",
                    "PKG_CONFIG_PATH": str(next(self.prefix.rglob("pkgconfig")))}

    def shell(self, script):
        return self.call("bash -ec", [script, "bash", ROOT], env=self.env).stdout

    def test_the_command_runs_by_itself(self):
        self.assertIn("20 of 20 rows agree", self.shell("ubopt reproduce table2"))

    def test_the_library_is_versioned_and_exports_its_headers_alone(self):
        library = next(self.prefix.rglob("libubopt.so.1"))
        exported = self.call("nm -D --defined-only --format=just-symbols", library).stdout.split()
        headers = "".join(path.read_text() for path in self.prefix.glob("include/ubopt/*.h"))
        self.assertCountEqual(exported, re.findall(r"^UBOPT_API .*?(ubopt_\w+)\(", headers, re.M))

    def test_the_library_cannot_print_exit_or_catch_signals_and_has_no_state(self):
        library = next(self.prefix.rglob("libubopt.so.1"))
        imported = self.call("nm -D --undefined-only --without-symbol-versions", library).stdout
        self.assertNotRegex(imported, r" _*(v?printf|puts|putchar|perror|std(out|err)|abort|"
                                      r"[eE]xit|assert_fail|gsl_set_error\w*|sigaction|signal|"
                                      r"setlocale)(_chk)?\n")
        symbols = self.call("objdump --syms", library).stdout
        self.assertEqual(re.findall(r" O \.(?:data|bss)\t\S+\s+(?!_|completed)(\w\S*)\n", symbols),
                         [])

    def test_the_headers_compile_as_cpp(self):
        self.write("x.cpp", "#include <cstdio>\n" + "".join(
            f"#include <ubopt/{path.name}>\n" for path in self.prefix.glob("include/ubopt/*.h")
        ) + "int main() { std::puts(ubopt_version()); }\n")
        version = self.shell("g++ -Wall -Wextra -pedantic -Werror x.cpp "
                             "$(pkg-config --cflags --libs ubopt) && ./a.out")
        self.assertEqual(version, self.shell("pkg-config --modversion ubopt"))

    def test_the_example_program_agrees_with_the_command(self):
        printed = self.shell('cc "$1/examples/safety_factors.c" $(pkg-config --cflags --libs ubopt)'
                             " && ./a.out")
        rows = self.rows("slope --phi 20 --beta 2h:1v --c 10 --gamma 20 --height 10 --ru 0:0.4:0.1")
        self.assertEqual(re.findall(r"fos = (\S+)", printed),
                         [f"{float(row['fos']):.4f}" for row in rows])

    def test_a_plugin_in_the_installed_folder_is_loaded(self):
        plugin = Path(self.shell("pkg-config --variable=plugindir ubopt").strip(), "crack.so")
        self.addCleanup(plugin.unlink)
        self.shell("cc -shared -fPIC $(pkg-config --cflags --libs ubopt) "
                   f'"$1/examples/crack_wedge.c" -o {plugin}')
        (row,) = parse(self.shell("ubopt vertical-cut --phi 0 --crack-ratio 0.25 --format csv"))
        self.assertNear(row["ns"], 4 / 1.25, 1e-9)

    def test_the_man_page_names_every_command_and_option(self):
        page = self.shell(f"MANWIDTH=200 LC_ALL=C man -M {self.prefix}/share/man ubopt")
        helps = self.shell("ubopt --help; ubopt section --help; ubopt triaxial --help")
        for name in re.findall(r"^  (\S+)", helps, re.M):
            self.assertIn(name, page)

    def test_completion(self):
        for line, expected in {"slo": "slope slope-contour", "slope --dep": "--depth-factor",
                               "footing --base s": "smooth", "slope --solve-for k": "kh kv kt",
                               "wall --format c": "csv", "reproduce ta": "table1 table2",
                               "check-mechanism pr": "prandtl", "sec": "section", "section x": "",
                               "reproduce se": "sections", "slope --corr": "--correlate",
                               f"{SECTION} --clay-p": "--clay-phi",
                               f"{SECTION} --method k": "kinematic", f"{SECTION} --fields x": "",
                               f"{SECTION} --show p": "pore-pressure",
                               "triaxial x": ""}.items():
            with self.subTest(line):
                offered = self.shell(
                    f". {self.prefix}/share/bash-completion/completions/ubopt;"
                    f"COMP_WORDS=(ubopt {line}); COMP_CWORD={len(line.split())};"
                    '_ubopt ubopt "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"')
                self.assertEqual(offered.strip(), expected)


class Archive(CommandTest):
    def test_the_source_archive_builds_and_runs(self):
        (row,) = parse(installation().first_run)
        self.assertNear(row["ns"], 3.831337, 1e-6)
