import struct

from harness import UBOPT, CommandTest
from workbooks import (DATE, OWN_PER_CENT, PER_CENT, PER_CENT_SIGN, Raw, archive, styled, workbook,
                       workbook_parts, worksheet)

CASES = worksheet([["phi", "beta"], [20, 40]])


class Workbooks(CommandTest):
    def read(self, rows, *arguments, code=0, merges="", **options):
        book = workbook({"Cases": worksheet(rows, merges)}, **options)
        return self.rows("slope --cases", self.write("x.xlsx", book), *arguments, code=code)

    def test_a_sparse_sheet_reads_as_its_csv(self):
        rows = [["Survey"], [], [None, "Site", "Friction angle", "beta", "c (psf)", "ru"],
                [None, "A & B", 20.125, "2h:1v", 250], [], [None, None, 30, 45, None, 0.1, "wet"]]
        text = (",Site,Friction angle,beta,c (psf),ru,\n,A & B,20.125,2h:1v,250,,\n"
                ",,30,45,,0.1,wet\n")
        self.assertEqual(self.read(rows), self.rows("slope --cases -", stdin=text))

    def test_shared_strings_in_runs(self):
        strings = ("<si><t>beta</t></si><si><r><t>p</t></r><r><rPr/><t>hi</t></r>"
                   "<rPh><t>ファイ</t></rPh></si>")
        (row,) = self.read([[Raw(' t="s"><v>1</v>'), Raw(' t="s"><v>0</v>')], [20, 40]],
                           strings=strings)
        self.assertEqual(row, self.row("slope --phi 20 --beta 40"))

    def test_prefixes_and_cells_without_references(self):
        xml = ('<x:worksheet xmlns:x="a"><x:row><x:c t="str"><x:v>phi</x:v></x:c><x:c/>'
               '<x:c t="str"><x:v>beta</x:v></x:c></x:row>'
               "<x:row><x:c><x:v>20</x:v></x:c><x:c/><x:c><x:v>4E1</x:v></x:c></x:row>"
               "</x:worksheet>")
        self.assertEqual(self.row("slope --cases", self.write("x.dat", workbook({"A": xml}))),
                         self.row("slope --phi 20 --beta 40"))

    def assertReadsCase(self, parts):
        self.assertEqual(self.row("slope --cases", self.write("x.xlsx", archive(parts))),
                         self.row("slope --phi 20 --beta 40"))

    def test_any_spelling_of_the_way_to_a_part(self):
        links = "xl/_rels/workbook.xml.rels"
        for target, name in [("./worksheets/0.xml", "xl/worksheets/0.xml"),
                             ("../xl/worksheets/./0.xml", "xl/worksheets/0.xml"),
                             ("/xl/a/b/../..//0.xml", "xl/0.xml"), ("../../../0.xml", "0.xml"),
                             ("worksheets\\0.xml", "xl\\worksheets\\0.xml"),
                             ("My%20Sheet.xml", "xl/my sheet.xml"), ("a b.xml", "/xl/a%20b.xml")]:
            with self.subTest(target):
                parts = workbook_parts({"A": CASES})
                parts[name] = parts.pop("xl/worksheets/0.xml")
                parts[links] = parts[links].replace("worksheets/0.xml", target)
                parts["_rels/.rels"] = ('<Relationships><Relationship Type="a/officeDocument" '
                                        'Target="./xl/workbook.xml"/></Relationships>')
                self.assertReadsCase(parts)

    def test_a_namespace_is_no_attribute(self):
        declared = ' xmlns:r="a" xmlns:t="s" xmlns:s="1" xmlns:id="b" '
        parts = workbook_parts({"A": CASES.replace("<row ", f'<row{declared}r:r="0" ')
                                .replace("<c ", "<c" + declared)})
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("<sheet ", "<sheet" + declared)
        self.assertReadsCase(parts)

    def test_a_cell_with_a_value_and_a_text_has_the_one_of_its_type(self):
        cells = [Raw(f'{kind}><v>{value}</v><is><t>{text}</t></is>') for kind, value, text in
                 [("", 2, 2), (' t="n"', 2, 7), (' t="inlineStr"', 7, 2), (' t="inlineStr"', 2, ""),
                  (' t="str"', 2, 7), (' t="s"', 0, 7), (' t="s"', "", 2)]]
        rows = self.read([["phi"], *([cell] for cell in cells)], "--beta 40",
                         strings="<si><t>2</t></si>")
        self.assertEqual([row["phi"] for row in rows], ["2"] * len(cells))

    def test_per_cent_cells(self):
        for heading in "ru", "ru (%)":
            cells = styled(0.07, PER_CENT), styled(0.07, OWN_PER_CENT), styled(7, PER_CENT_SIGN)
            rows = self.read([[heading], *([cell] for cell in cells)], "--phi 30 --beta 40")
            self.assertEqual([row["ru"] for row in rows], ["0.07"] * 3)

    def test_a_stored_number_is_never_ambiguous(self):
        rows = self.read([["phi", "beta"], [12.345, "40,5"]])
        self.assertEqual((rows[0]["phi"], rows[0]["beta"]), ("12.345", "40.5"))

    def test_only_a_formula_with_a_result_gives_a_value(self):
        cells = [Raw("><f>A1/100</f><v>0.25</v>"), Raw("><f>A1/100</f><v/>"),
                 Raw(' t="e"><f>1/0</f><v>#DIV/0!</v>'), styled(45413, DATE)]
        rows = self.read([["Pore pressure ratio"], *([cell] for cell in cells)],
                         "--phi 30 --beta 40", code=1)
        self.assertEqual([row["status"] for row in rows], ["ok"] + ["invalid"] * 3)
        self.assertEqual((rows[0]["ru"], rows[3]["ru"]), ("0.25", "2024-05-01"))

    def test_formulas_that_were_never_calculated_are_warned_of(self):
        book = workbook({"A": worksheet([["phi", "kh"], [20, Raw("><f>0.1</f><v>0</v>")]])},
                        after='<calcPr fullCalcOnLoad="1"/>')
        self.assertIn("never have been calculated",
                      self.ubopt("slope --beta 40 --cases", self.write("x.xlsx", book)).stderr)

    def test_a_merged_cell_serves_each_of_its_rows(self):
        rows = self.read([["phi", "kh"], ["deg"], [20, 0.1], [25], [30]], "--beta 40",
                         merges='<mergeCell ref="B1:B2"/><mergeCell ref="B3:B4"/>')
        self.assertEqual([row["kh"] for row in rows], ["0.1", "0.1", "0"])

    def test_the_sheet_is_the_first_usable_or_the_one_named(self):
        path = self.write("x.xlsx", workbook(
            {"Notes": worksheet([["phi", "Friction angle"], ["beta", "Slope angle"]]),
             "Old": worksheet([["phi", "beta"], [5, 40]]), "Cases": CASES,
             "More cases": worksheet([["phi", "beta"], [30, 40]])}, hidden=["Old"]))
        for sheet, phi in ([], "20"), (["--sheet", "more cases"], "30"), (["--sheet", "2"], "5"):
            self.assertEqual(self.row("slope --cases", path, sheet)["phi"], phi)
        self.assertIn("sheet 'Cases'", self.ubopt("slope --cases", path).stderr)
        self.assertRefused(["slope --sheet Data --cases", path], "no sheet 'Data'", "'More cases'")
        self.assertRefused("slope --sheet Data --cases -", "workbook", stdin="phi,beta\n20,40\n")

    def test_a_workbook_may_come_down_a_pipe(self):
        self.write("x.xlsx", workbook({"A": CASES}))
        done = self.call(["sh", "-c", 'cat x.xlsx | "$0" slope --cases - --format csv', UBOPT])
        self.assertEqual(done.stdout, self.ubopt("slope --phi 20 --beta 40 --format csv").stdout)

    def test_other_files_are_named_for_what_they_are(self):
        for content, cause in [
            (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(512), "(.xls)"),
            (archive({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "(.ods)"),
            (archive({"xl/workbook.bin": ""}), "(.xlsb)"),
            (archive({"cases.csv": "phi\n20\n"}), "zip archive"),
            (workbook({"A": CASES})[:-40], "damaged"),
        ]:
            with self.subTest(cause):
                self.assertRefused(["slope --cases", self.write("x", content)], cause)

    def test_limits(self):
        def declaring(size):
            packed = bytearray(workbook({"A": CASES}))
            struct.pack_into("<I", packed, packed.rindex(b"PK\1\2") + 24, size)
            return bytes(packed)

        far = "".join(f'<row><c r="XFD{i}"><v>1</v></c></row>' for i in range(1, 20000))
        parts = workbook_parts({"A": CASES})
        del parts["xl/worksheets/0.xml"]
        for content, cause in [
            (declaring(2**29), "limit of 256 MiB"), (declaring(20), "declares"),
            (archive(parts), "missing"), (workbook({"A": "<a>" * 100}), "nest"),
            (workbook({"A": "<a>" + " " * 2**21}), "limit of 1 MiB"),
            (workbook({"A": f"<a>{far}</a>"}), "limit"),
            (workbook({"A": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "type of document"),
            (workbook({"A": worksheet([[Raw(' t="s"><v>7</v>')]])}), "not there"),
        ]:
            with self.subTest(cause):
                self.assertRefused(["slope --cases", self.write("x.xlsx", content)], cause)
