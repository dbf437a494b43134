"""Build the SQLite database from data/."""

import argparse
import sys
from pathlib import Path

from voipdb.build import location
from voipdb.build.database import build_database
from voipdb.errors import VoipdbError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="another data folder; needs --output")
    parser.add_argument("-o", "--output", type=Path, help="write here, not into the package")
    arguments = parser.parse_args()
    if arguments.data and not arguments.output:
        parser.error("--data needs --output: the package's database is built from data/ alone")
    try:
        if arguments.output:
            build_database(arguments.data or Path(location.DATA), arguments.output)
        else:
            location.rebuild()
    except VoipdbError as error:
        sys.exit(f"Error: {error}")
    print(arguments.output or location.DATABASE)


if __name__ == "__main__":
    main()
