<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">BV900000005</controlfield>
    <controlfield tag="003">DE-604</controlfield>
    <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Soll & Haben</subfield></datafield>
  </record>
  <record>
    <leader>00000nam a2200000 c 4500</leader>
    <controlfield tag="001">BV900000006</controlfield>
    <controlfield tag="003">DE-604</controlfield>
    <datafield tag="245" ind1="0" ind2="4"><subfield code="a">Die verlorene Handschrift</subfield></datafield>
  </record>
</collection>
