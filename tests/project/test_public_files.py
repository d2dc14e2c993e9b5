"""The folder that CLIQUECD_DATA names holds the files that public_files.tsv lists."""

import gzip
import hashlib
from pathlib import Path

from support import read_table


def test_each_file_has_its_checksum(data):
    def checksum(path):
        # Of the unpacked content, which does not depend on who compressed it.
        content = path.read_bytes()
        return hashlib.sha256(gzip.decompress(content) if path.suffix == ".gz" else content).hexdigest()

    listed = {
        row["file"]: row["sha256"] for row in read_table(Path(__file__).parents[1] / "public_files.tsv")
    }
    assert {name: checksum(data / name) for name in listed} == listed
