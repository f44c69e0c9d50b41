<?xml version="1.0" encoding="UTF-8"?>
<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:dv="http://dfg-viewer.de/"
           xmlns:xlink="http://www.w3.org/1999/xlink">
  <mets:dmdSec ID="DMDLOG_0000">
    <mets:mdWrap MDTYPE="MODS"><mets:xmlData>
      <mods xmlns="http://www.loc.gov/mods/v3">
        <titleInfo><title>Effi Briest</title><subTitle>Roman</subTitle></titleInfo>
        <name type="personal">
          <namePart type="family">Fontane</namePart><namePart type="given">Theodor</namePart>
          <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
        </name>
        <originInfo eventType="publication">
          <place><placeTerm type="text">Berlin</placeTerm></place>
          <publisher>F. Fontane &amp; Co.</publisher>
          <dateIssued keyDate="yes">1896</dateIssued>
        </originInfo>
        <originInfo eventType="digitization">
          <place><placeTerm type="text">Musterstadt</placeTerm></place>
          <publisher>Beispielbibliothek</publisher>
          <dateCaptured>2021</dateCaptured>
        </originInfo>
        <physicalDescription><extent>520 Seiten</extent></physicalDescription>
        <location><physicalLocation>Beispielbibliothek</physicalLocation><shelfLocator>Yx 1896</shelfLocator></location>
        <identifier type="PPNanalog">PPN900000090</identifier>
        <recordInfo><recordIdentifier source="kxp-ppn">PPN900000031</recordIdentifier></recordInfo>
      </mods>
    </mets:xmlData></mets:mdWrap>
  </mets:dmdSec>
  <mets:amdSec ID="AMD">
    <mets:rightsMD ID="RIGHTS"><mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="DVRIGHTS"><mets:xmlData>
      <dv:rights>
        <dv:owner>Beispielbibliothek</dv:owner>
        <dv:ownerSiteURL>https://example.org/</dv:ownerSiteURL>
        <dv:license>pdm</dv:license>
      </dv:rights>
    </mets:xmlData></mets:mdWrap></mets:rightsMD>
    <mets:digiprovMD ID="LINKS"><mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="DVLINKS"><mets:xmlData>
      <dv:links><dv:presentation>https://example.org/digital/900000031</dv:presentation></dv:links>
    </mets:xmlData></mets:mdWrap></mets:digiprovMD>
  </mets:amdSec>
  <mets:fileSec>
    <mets:fileGrp USE="DEFAULT">
      <mets:file ID="FILE_0001" MIMETYPE="image/jpeg">
        <mets:FLocat LOCTYPE="URL" xlink:href="https://example.org/digital/900000031/1.jpg"/>
      </mets:file>
    </mets:fileGrp>
  </mets:fileSec>
  <mets:structMap TYPE="LOGICAL">
    <mets:div TYPE="monograph" DMDID="DMDLOG_0000" ADMID="AMD"/>
  </mets:structMap>
</mets:mets>
