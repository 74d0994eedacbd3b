<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 a 4500</leader>
    <controlfield tag="001">b1</controlfield>
    <controlfield tag="008">990101s1998    xx            000 0 fre d</controlfield>
    <datafield tag="020" ind1=" " ind2=" "><subfield code="a">0306406152 (pbk.) :</subfield></datafield>
    <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Lefèvre, A. M.</subfield><subfield code="q">(Anne Marie),</subfield><subfield code="d">1950-</subfield><subfield code="0">(orcid)0000-0002-1825-0097</subfield><subfield code="u">Fen Institute.</subfield></datafield>
    <datafield tag="245" ind1="1" ind2="4"><subfield code="a">Les mousses</subfield><subfield code="h">[microform] :</subfield><subfield code="b">une flore /</subfield><subfield code="c">par A. M. Lefèvre.</subfield></datafield>
    <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Lyon :</subfield><subfield code="b">Tourbe,</subfield><subfield code="c">[1998]</subfield></datafield>
    <datafield tag="264" ind1=" " ind2="4"><subfield code="c">©1995</subfield></datafield>
    <datafield tag="490" ind1="0" ind2=" "><subfield code="a">Flores ;</subfield><subfield code="v">12</subfield></datafield>
    <datafield tag="650" ind1=" " ind2="0"><subfield code="a">Mosses</subfield><subfield code="z">France.</subfield></datafield>
    <datafield tag="700" ind1="1" ind2=" "><subfield code="a">Poe, Al,</subfield><subfield code="e">editor.</subfield></datafield>
    <datafield tag="700" ind1="1" ind2="2"><subfield code="a">Doe, Jo.</subfield><subfield code="t">Lichens.</subfield></datafield>
    <datafield tag="710" ind1="2" ind2=" "><subfield code="a">Peat Trust.</subfield><subfield code="4">fnd</subfield></datafield>
    <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/review</subfield></datafield>
  </record>
  <record>
    <leader>00000nam  2200000uu 4500</leader>
    <controlfield tag="001">a2</controlfield>
    <datafield tag="024" ind1="7" ind2=" "><subfield code="a">10.1234/Bog.2</subfield><subfield code="2">DOI</subfield></datafield>
    <datafield tag="035" ind1=" " ind2=" "><subfield code="a">0317-8471</subfield></datafield>
    <datafield tag="037" ind1=" " ind2=" "><subfield code="a">hep-th/0401001</subfield><subfield code="9">arXiv</subfield></datafield>
    <datafield tag="100" ind1=" " ind2=" "><subfield code="a">Roe, Jane</subfield></datafield>
    <datafield tag="245" ind1=" " ind2=" "><subfield code="a">Water in bogs</subfield></datafield>
    <datafield tag="269" ind1=" " ind2=" "><subfield code="c">3 Mar 2004</subfield></datafield>
    <datafield tag="773" ind1=" " ind2=" "><subfield code="p">Bog Lett.</subfield><subfield code="v">7</subfield><subfield code="n">2</subfield><subfield code="c">118-26</subfield></datafield>
    <datafield tag="856" ind1="4" ind2=" "><subfield code="u">https://example.org/a2.pdf</subfield></datafield>
    <datafield tag="980" ind1=" " ind2=" "><subfield code="a">HEP</subfield></datafield>
    <datafield tag="999" ind1="C" ind2="5"><subfield code="h">A. Poe,</subfield><subfield code="s">Bog Lett. 1 (1998) 5</subfield><subfield code="a">doi:10.1234/bog.1</subfield></datafield>
    <datafield tag="999" ind1="C" ind2="5"><subfield code="r">hep-th/9901001</subfield></datafield>
  </record>
</collection>
