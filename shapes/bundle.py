"""The shipped shapes as one Turtle file, for other SHACL engines."""

from collections.abc import Iterable

from .loading import RULES_FOLDER, shipped_rules
from .rule import Rule


def shapes_as_turtle(rules: Iterable[Rule]) -> str:
    """All files as they are. SHACL knows no profiles, so the rules that were not chosen are deactivated."""
    chosen = {rule.id for rule in rules}
    files = [file.read_text(encoding="utf-8") for file in sorted(RULES_FOLDER.glob("*.ttl"))]
    others = (shape for rule in shipped_rules() if rule.id not in chosen for shape in rule.shapes)
    return "\n".join([*files, "".join(f"{shape.node} sh:deactivated true .\n" for shape in others)])
