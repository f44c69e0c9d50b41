import ast
import shutil

import pytest
from real_records import CHECKOUT

from reprokat.ingest.store import code_versions

CODE = '''"""Dialects."""

SIGNS = {"#": 'a "b"', "x": """
  # kept
"""}


def dialect(tag):
    """Tells the dialect."""
    return "dnb" if tag == "003U" else "k10plus"
'''


def digest(folder, code):
    (folder / "formats").mkdir(exist_ok=True)
    (folder / "formats" / "dialect.py").write_bytes(code.encode())
    return code_versions.folder_digest.__wrapped__(folder, "formats")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("def dialect", "# It's a comment.\n\n\ndef dialect"),
        ('"k10plus"', '"k10plus"  # the "usual" one'),
        ("Tells the dialect.", 'Says\n\n    which "it" is.\n    '),
        ('"""Dialects."""\n', ""),
        ("\n", "\r\n"),
    ],
)
def test_remarks_and_line_ends_force_no_rebuild(tmp_path, old, new):
    assert digest(tmp_path, CODE) == digest(tmp_path, CODE.replace(old, new))


@pytest.mark.parametrize(("old", "new"), [("003U", "003V"), ("==", "!="), ('a "b"', 'a "c"'), ("# kept", "# changed")])
def test_a_change_of_the_code_does(tmp_path, old, new):
    assert digest(tmp_path, CODE) != digest(tmp_path, CODE.replace(old, new))


def test_the_readers_count_as_part_of_the_mapping(tmp_path, monkeypatch):
    for copy, addition in (("same", ""), ("changed", "LIKELY = 'dnb'\n")):
        shutil.copytree(CHECKOUT / "ingest/formats/pica", tmp_path / copy / "ingest/formats/pica")
        with (tmp_path / copy / "ingest/formats/pica/dialect.py").open("a", encoding="utf-8") as module:
            module.write(addition)
    digests = set()
    for copy in ("same", "changed"):
        monkeypatch.setattr(code_versions, "_PACKAGE", tmp_path / copy)
        digests.add(code_versions.mapping_digest())
    assert len(digests) == 2


def test_only_remarks_are_left_out_of_this_programs_code():
    def statements(tree):
        return [
            (type(node).__name__, getattr(node, "id", ""), str(node.value).split() if is_text(node) else "")
            for node in ast.walk(tree)
        ]

    def is_text(node):
        return isinstance(node, ast.Constant)

    for path in [*CHECKOUT.glob("ingest/lift/*.py"), *CHECKOUT.glob("ingest/store/*.py")]:
        text = path.read_text(encoding="utf-8")
        tree = ast.parse(text)
        holders = [node for node in ast.walk(tree) if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)]
        documented = [node for node in holders if ast.get_docstring(node)]
        for node in documented:
            del node.body[0]
        if all(node.body for node in documented):
            assert statements(ast.parse(code_versions._without_remarks(text, ".py"))) == statements(tree), path
