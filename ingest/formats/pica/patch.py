"""PICA Patch, as PICA::Data defines it: the fields to remove and to add, in annotated PICA Plain."""

from ....errors import RecordError
from ..cleaning import without_controls
from ..record import Field, Record
from .fields import fields_with_ppn, is_pica_plus
from .plain import field_line


def patch_lines(old: Record, new: Record) -> list[str]:
    """No lines where the title is unchanged. The unmarked 003@ makes the patch fit this one record only.

    A patch is applied to sorted fields, and within one tag it must remove before it adds.
    """
    before, after = _title_fields(old), _title_fields(new)
    changes = [("-", found) for found in before if found not in after]
    changes += [("+", found) for found in after if found not in before]
    if not changes:
        return []
    context = [(" ", found) for found in before if found.tag == "003@"]
    if not context:
        raise RecordError("a patch needs the record's PPN")
    marked = sorted(context + changes, key=lambda change: (change[1].tag, change[1].indicators))
    return [f"{mark} {field_line(without_controls(found, lambda warning: None))}" for mark, found in marked]


def _title_fields(record: Record) -> list[Field]:
    return [found for found in fields_with_ppn(record) if is_pica_plus(found) and found.tag[0] == "0"]
