"""The package as the build assembles it, for tests that run in this process or in a child."""
import os
import re
import sys
import warnings

from harness import BUILD, ROOT, CommandTest

os.environ["MPLBACKEND"] = "Agg"
sys.path.insert(0, str(BUILD / "python"))
import ubopt  # noqa: E402

ENVIRONMENT = {"PYTHONPATH": str(BUILD / "python"), "PYTHONDONTWRITEBYTECODE": "1"}
SECTIONS = ROOT / "examples/sections"
SOIL = {"c": 12.38, "phi": 20, "gamma": 20}
SLOPE = {"materials": {"soil": SOIL}, "base": -8,
         "layers": [{"material": "soil", "top": [[-12, 0], [0, 0], [10, 10], [30, 10]]}]}


def legend(ax):
    """The entries of all its legends but the scales, with no material's numbers."""
    parts = [part for part in [*ax.artists, ax.get_legend()]
             if hasattr(part, "get_texts") and not part.get_title().get_text()]
    return [re.sub(r": (rigid|tabulated|.+ = ).*", "", " ".join(text.get_text().split()))
            for part in parts for text in part.get_texts()]


class PackageTest(CommandTest):
    """A warning about the input fails any test that does not expect it."""

    def setUp(self):
        super().setUp()
        filters = warnings.catch_warnings()
        filters.__enter__()
        self.addCleanup(filters.__exit__, None, None, None)
        warnings.simplefilter("error", ubopt.InputWarning)

    def python(self, script, env=None, **options):
        return self.call([sys.executable, "-c", script], env={**ENVIRONMENT, **(env or {})},
                         **options)

    def assertMatchesCommand(self, result, *arguments, **options):
        """Every cell of the command's CSV, to the ten digits that it prints."""
        rows, frame = self.rows(*arguments, **options), result.to_pandas()
        self.assertEqual((list(frame.columns), len(frame)), (list(rows[0]), len(rows)))
        for row, ours in zip(rows, frame.to_dict("records")):
            for name, value in ours.items():
                if isinstance(value, str) or value != value:
                    self.assertEqual("" if value != value else value, row[name], name)
                else:
                    self.assertNear(value, row[name], 1e-9)
