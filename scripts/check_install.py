"""Try an installed wheel as a user would. Run it outside the checkout: check_install.py WHEEL."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.request import urlopen

import voipdb

COMMAND = str(Path(sys.executable).with_name("voipdb"))
PAGES = (
    "",
    "element/Fe",
    "element/Fe/3d.svg",
    "-/static-plugins/voipdb/site.css",
    "voipdb/voip",
    "voipdb/voip_by_element?element=C",
)


def main() -> None:
    assert Path(sys.argv[1]).stat().st_size < 10_000_000, "the wheel must stay under 10 MB"
    assert Path(voipdb.database_path()).is_relative_to(sys.prefix), "this is the checkout's copy"
    assert voipdb.voip("C", "2p", model="spectral").value == 10.666
    printed = subprocess.check_output([COMMAND, "slater-condon", "Si", "3s2 3p2", "--json"])
    assert json.loads(printed)["F2(3p,3p)"]["value"] == 3.158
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
    print("The installed wheel answers, and serves its site.")


if __name__ == "__main__":
    main()
