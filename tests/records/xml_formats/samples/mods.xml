<?xml version="1.0" encoding="UTF-8"?>
<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo type="translated"><title>The water of bogs</title></titleInfo>
  <titleInfo><nonSort>L'</nonSort><title>eau des tourbières</title><subTitle>un bilan</subTitle></titleInfo>
  <name type="personal">
    <namePart type="given">Ana</namePart><namePart type="family">Ruiz Soto</namePart>
    <role><roleTerm type="code">aut</roleTerm></role>
    <affiliation>Fen Institute</affiliation>
    <nameIdentifier type="orcid">https://orcid.org/0000-0002-1825-0097</nameIdentifier>
  </name>
  <name type="personal"><namePart>Poe, Al</namePart><role><roleTerm valueURI="http://id.loc.gov/vocabulary/relators/trl"/></role></name>
  <typeOfResource>text</typeOfResource>
  <originInfo><dateIssued>2004-03-02</dateIssued></originInfo>
  <language><languageTerm type="code">fre</languageTerm></language>
  <abstract>Où va l'eau.</abstract>
  <subject><topic>bogs</topic><topic>water</topic></subject>
  <identifier type="doi">10.1234/bog.3</identifier>
  <identifier type="isbn" invalid="yes">0306406152</identifier>
  <location><url access="raw object" displayLabel="PDF">https://example.org/get/3</url><url>https://example.org/3</url></location>
  <relatedItem type="host">
    <titleInfo><title>Bog Letters</title></titleInfo>
    <name><namePart>Doe, Jo</namePart></name>
    <genre>academic journal</genre>
    <identifier type="issn">0317-8471</identifier>
    <identifier type="doi">10.1234/bog</identifier>
    <part>
      <detail type="volume"><number>7</number></detail><detail type="issue"><number>2</number></detail>
      <extent unit="pages"><start>118</start><end>126</end></extent>
    </part>
  </relatedItem>
  <relatedItem type="references"><titleInfo><title>On peat</title></titleInfo><identifier type="doi">10.1234/bog.1</identifier></relatedItem>
  <recordInfo><recordIdentifier>m3</recordIdentifier></recordInfo>
</mods>
