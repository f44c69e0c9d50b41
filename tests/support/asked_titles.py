"""Prints and scans that lists and searches ask about."""

from catalogues import marc

BEES = "Von der Pflege und Wartung der Bienen in kalten Gegenden"
MILLS = "Vom Bau der Wassermühlen im Gebirge"
TOWN = "Geschichte der Stadt Probehausen"
OLD_PPN = "012345679"


def printed(id, title, year, *fields, author="Müller, Jörg", imprint="$aBerlin$bReimer", catalogue="DE-1"):
    creator = [f"100 1# $a{author}$4aut"] * bool(author)
    body = (f"245 10 $a{title}", f"264 #1 {imprint}$c{year}", "338 ## $bnc$2rdacarrier")
    return marc(id, "007 tu", *creator, *body, *fields, catalogue=catalogue)


def scanned(id, title, link, *fields, author="Müller, Jörg", place="Kiel", catalogue="DE-1"):
    body = (f"245 10 $a{title}", f"264 #1 $a{place}$bStadtbibliothek$c2015", "338 ## $bcr$2rdacarrier")
    tied = (f"776 08 $iElektronische Reproduktion von{link}", f"856 40 $uhttps://example.org/{id}$3Volltext")
    return marc(id, "007 cr", f"100 1# $a{author}$4aut", *body, *tied, *fields, catalogue=catalogue)


def online(id, title, year, author, *fields):
    body = (f"245 10 $a{title}", f"264 #1 $aBerlin$bReimer$c{year}", "338 ## $bcr$2rdacarrier")
    return marc(id, "007 cr", f"100 1# $a{author}$4aut", *body, f"856 40 $uhttps://example.org/{id}", *fields)


RECORDS = (
    printed("bees1830", BEES, 1830, "020 ## $a3-16-148410-X", "852 ## $aDE-12$hOec. 77"),
    scanned("beesscan", BEES, "$w(DE-1)bees1830", "024 7# $a10.1234/bees$2doi"),
    printed("bees1841", BEES, 1841, "250 ## $a2. Auflage", "852 ## $aDE-14$hA 1"),
    printed("BV900100011", MILLS, 1771, "024 7# $aVD18 99000011$2vd18", author="Rad, Ida", catalogue="DE-604"),
    scanned(
        "900100036",
        MILLS,
        f"$t{MILLS}$dBerlin : Reimer, 1771$oVD18 99000011",
        author="Rad, Ida",
        place="Bonn",
        catalogue="DE-627",
    ),
    scanned("peat", "Über den Torf", "$dStade : Moorverlag, 1907$w(DE-1)absent777", author="Moor, Otto"),
    printed(OLD_PPN, "Gedichte", 1850, author="Lenz, Anna", catalogue="DE-627"),
    printed("poems", "Gedichte", 1850, author="Herbst, Karl", imprint="$aWien$bGerold"),
    *(printed(f"town{number}", f"{TOWN}$nBand {number}", 1880, author="Alt, Emil") for number in (1, 2)),
)
