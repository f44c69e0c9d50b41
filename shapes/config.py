"""The TOML file that switches rules off or changes their severity.

[rules]
link-dangling = "off"
repro-extent-repeats = "violation"
"""

import tomllib
from collections.abc import Collection
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from ..errors import ShapesError
from .rule import Rule, Severity

_OFF = "off"


def read_config(file: Path, rule_ids: Collection[str]) -> dict[str, Severity | None]:
    """The severity for each rule that the file names; None switches the rule off."""
    try:
        document = tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise ShapesError(f"{file}: the configuration cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise ShapesError(f"{file}: this is not UTF-8. Save the file as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ShapesError(f"{file}: this is not valid TOML: {error}.") from None
    settings = document.pop("rules", {})
    if document or not isinstance(settings, dict):
        raise ShapesError(f'{file}: expected only a table [rules] with lines such as link-dangling = "off".')
    for rule_id, setting in settings.items():
        if rule_id not in rule_ids:
            raise ShapesError(f"{file}: {no_such_rule(rule_id, rule_ids)}")
        if setting not in (_OFF, *Severity):
            raise ShapesError(f'{file}: {rule_id} must be "off", "violation", "warning" or "info".')
    return {rule_id: None if setting == _OFF else Severity(setting) for rule_id, setting in settings.items()}


def configured(rules: Collection[Rule], settings: dict[str, Severity | None]) -> list[Rule]:
    return [replace(rule, severity=severity) for rule in rules if (severity := settings.get(rule.id, rule.severity))]


def no_such_rule(rule_id: str, rule_ids: Collection[str]) -> str:
    hint = "".join(f" Did you mean {known}?" for known in get_close_matches(rule_id, rule_ids, n=1))
    return f"There is no rule {rule_id}.{hint}"
