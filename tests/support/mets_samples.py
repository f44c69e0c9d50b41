"""Small invented METS and MODS documents, and what the detector makes of them."""

from marc_samples import read

from reprokat.ingest.lift import practice
from reprokat.ingest.lift.lifting import lift

TITLE = "<titleInfo><title>Von den Messen</title></titleInfo>"
PRINTED = (
    "<originInfo><place><placeTerm>Köln</placeTerm></place><publisher>Brönner</publisher>"
    "<dateIssued>1765</dateIssued></originInfo>"
)
SCANNED = (
    '<originInfo eventType="digitization"><publisher>Beispielbibliothek</publisher>'
    "<dateCaptured>2012</dateCaptured></originInfo>"
)
PAGE = '<mets:file ID="f" MIMETYPE="image/jpeg"><mets:FLocat xlink:href="https://example.org/1.jpg"/></mets:file>\n'
LEAF = '<mets:div TYPE="page"/>'
VIEWER = """<mets:amdSec ID="amd"><mets:rightsMD><mets:mdWrap><mets:xmlData><dv:rights>
<dv:owner>Beispielbibliothek</dv:owner><dv:ownerSiteURL>https://www.example.org/</dv:ownerSiteURL>
<dv:license>pdm</dv:license></dv:rights></mets:xmlData></mets:mdWrap></mets:rightsMD>
<mets:digiprovMD><mets:mdWrap><mets:xmlData><dv:links><dv:presentation>https://example.org/view/1</dv:presentation>
<dv:iiif>https://example.org/iiif/1</dv:iiif></dv:links></mets:xmlData></mets:mdWrap></mets:digiprovMD></mets:amdSec>"""


def number(value, source="gbv-ppn", more=""):
    return f'<recordInfo><recordIdentifier source="{source}">{value}</recordIdentifier>{more}</recordInfo>'


def mods(*elements):
    return f'<mods xmlns="http://www.loc.gov/mods/v3">\n{"".join(elements)}</mods>\n'


def mets(*contents, logical='<mets:div TYPE="monograph" DMDID="d0" ADMID="amd"/>', pages=1, physical=""):
    """The contents get the ids d0, d1 and so on."""
    sections = "".join(
        f'<mets:dmdSec ID="d{at}"><mets:mdWrap><mets:xmlData>{content}</mets:xmlData></mets:mdWrap></mets:dmdSec>\n'
        for at, content in enumerate(contents)
    )
    return f"""<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:dv="http://dfg-viewer.de/"
 xmlns:xlink="http://www.w3.org/1999/xlink">\n{sections}{VIEWER}
<mets:fileSec><mets:fileGrp>{PAGE * pages}</mets:fileGrp></mets:fileSec>
<mets:structMap TYPE="PHYSICAL"><mets:div DMDID="{physical}">{LEAF * pages}</mets:div></mets:structMap>
<mets:structMap TYPE="LOGICAL">{logical}</mets:structMap>
</mets:mets>\n"""


def described(document, isil=None):
    (record,) = read(document)
    return lift(record, isil)


def pair(description):
    """The sides of the scan and of its original, or None."""
    sides = practice.read(description).sides
    original = next((side for side in sides if side.role == "original"), None)
    return original and (sides[0], original)
