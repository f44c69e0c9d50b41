"""MAB2 in its own three serialisations and in Aleph's two."""

from .alephxml import ALEPH_XML
from .aseq import ASEQ
from .band import BAND, DISKETTE
from .mabxml import MAB_XML

FORMATS = (BAND, DISKETTE, MAB_XML, ALEPH_XML, ASEQ)
