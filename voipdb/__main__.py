"""``python -m voipdb``."""

from voipdb.cli import main

if __name__ == "__main__":
    main(prog_name="voipdb")
