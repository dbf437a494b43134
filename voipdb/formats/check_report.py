"""The report of ``voipdb check``, as text."""

from collections.abc import Mapping
from typing import Any

from voipdb.formats.text import as_table


def describe_checks(report: Mapping[str, Any]) -> str:
    """The report of ``voipdb check``: the tables, their exceptions, and the verdict."""
    columns = ("table", "legible", "derived", "checked", "agree", "largest_difference")
    rows = [[*(t[key] for key in columns), len(t["exceptions"])] for t in report["tables"]]
    lines = [as_table([*columns, "exceptions"], rows), "", "Exceptions"]
    exceptions = [each for table in report["tables"] for each in table["exceptions"]]
    failures = [each for each in exceptions if each["outcome"] == "failed"]
    for each in [e for e in exceptions if e["outcome"] != "failed"] + failures:
        received = "" if each["received"] == each["used"] else f" (received {each['received']})"
        lines.append(
            f"  {each['outcome'].upper()} {each['cell_id']}: {each['used']}{received}; "
            f"{each['expected']:.7g} ± {each['tolerance']:.2g} by {each['method']}"
        )
        if each["outcome"] == "failed" and each["inputs"]:
            lines.append(f"    which rests on {', '.join(each['inputs'])}")
    lines += ["", "Not recomputable, except where a check above reaches them"]
    lines += [f"  {n['tables']} ({n['columns']}): {n['why']}" for n in report["not_recomputable"]]
    totals = report["totals"]
    lines.append(
        f"\n{totals['agree']} of {totals['derived']} legible derived cells are confirmed "
        f"({totals['agree'] / totals['derived']:.1%}); {len(failures)} fail with no recorded reason."
    )
    return "\n".join(lines)
