"""Try an installed wheel as a user would. Run it outside the checkout: check_install.py WHEEL."""

import doctest
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path
from urllib.request import urlopen

import voipdb

COMMAND = str(Path(sys.executable).with_name("voipdb"))
CHECKOUT = Path(__file__).parent.parent
PAGES = (
    "",
    "element/Fe",
    "element/Fe/3d.svg",
    "ion/Cr3%2B",
    "compare?elements=C,O",
    "table.csv",
    "-/static-plugins/voipdb/site.css",
    "voipdb/voip",
    "voipdb/voip_by_element?element=C",
)


def follow(page: Path) -> None:
    """Run a page's Python, commands and SQL as they are written."""
    text = page.read_text(encoding="utf-8")

    def blocks(language: str) -> list[str]:
        return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)

    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks("python")), {}, page.name, None, 0
    )
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted and not outcome.failed, f"an example of {page.name} fails"
    for arguments in re.findall(r"^\$ voipdb (.*)", "".join(blocks("console")), re.MULTILINE):
        subprocess.run([COMMAND, *shlex.split(arguments)], check=True, capture_output=True)
    for query in blocks("sql"):
        subprocess.run([COMMAND, "sql", query], check=True, capture_output=True)


def main() -> None:
    assert Path(sys.argv[1]).stat().st_size < 10_000_000, "the wheel must stay under 10 MB"
    assert Path(voipdb.database_path()).is_relative_to(sys.prefix), "this is the checkout's copy"
    assert voipdb.voip("C", "2p", model="spectral").value == 10.666
    printed = subprocess.check_output([COMMAND, "slater-condon", "Si", "3s2 3p2", "--json"])
    assert json.loads(printed)["F2(3p,3p)"]["value"] == 3.158
    follow(CHECKOUT / "README.md")
    follow(CHECKOUT / "docs" / "tutorial.md")
    command = [COMMAND, "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            url = server.stderr.readline().split()[-1]
            for page in PAGES:
                with urlopen(url + page, timeout=60) as response:
                    assert response.status == 200
        finally:
            server.terminate()
    print("The installed wheel follows the README and the tutorial, and serves its site.")


if __name__ == "__main__":
    main()
