<?xml version="1.0" encoding="UTF-8"?>
<!-- A saved page of an imaginary university repository. Its works and people are invented. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
         xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <responseDate>2024-05-02T01:00:00Z</responseDate>
  <request verb="ListRecords" metadataPrefix="oai_dc">https://repository.lakeside.example/oai</request>
  <ListRecords>
    <record>
      <header><identifier>oai:lakeside.example:101</identifier><datestamp>2021-03-04T09:12:00Z</datestamp></header>
      <metadata><oai_dc:dc>
        <dc:title>Soil heat flux under melting snow in alpine meadows</dc:title>
        <dc:creator>Okafor, Ngozi</dc:creator>
        <dc:creator>van der Wal, Marit T.</dc:creator>
        <dc:creator>MÃ¼ller, JÃ¼rgen</dc:creator>
        <dc:subject>soil temperature</dc:subject>
        <dc:subject>snowmelt</dc:subject>
        <dc:description>Heat flux plates at twelve alpine sites show that soil warms days before the snow is gone.</dc:description>
        <dc:date>2021-03-04T09:12:00Z</dc:date>
        <dc:date>2021-03-04T09:12:00Z</dc:date>
        <dc:date>2018-06</dc:date>
        <dc:type>Article</dc:type>
        <dc:identifier>https://repository.lakeside.example/handle/101</dc:identifier>
        <dc:identifier>https://doi.org/10.5555/JMS.2018.033</dc:identifier>
        <dc:language>en_US</dc:language>
      </oai_dc:dc></metadata>
    </record>
    <record>
      <header><identifier>oai:lakeside.example:102</identifier><datestamp>2021-03-05T14:40:00Z</datestamp></header>
      <metadata><oai_dc:dc>
        <dc:title>Frost, thaw and the roots of &lt;i&gt;Carex curvula&lt;/i&gt;</dc:title>
        <dc:creator>Okafor, Ngozi</dc:creator>
        <dc:contributor>van der Wal, Marit T. (advisor)</dc:contributor>
        <dc:subject>soil temperature</dc:subject>
        <dc:description>[no abstract]</dc:description>
        <dc:publisher>Lakeside University</dc:publisher>
        <dc:date>2021-03-05T14:40:00Z</dc:date>
        <dc:date>December 2016</dc:date>
        <dc:type>info:eu-repo/semantics/doctoralThesis</dc:type>
        <dc:identifier>https://repository.lakeside.example/handle/102</dc:identifier>
        <dc:language>eng</dc:language>
      </oai_dc:dc></metadata>
    </record>
    <record>
      <header><identifier>oai:lakeside.example:103</identifier><datestamp>2022-01-10T08:00:00Z</datestamp></header>
      <metadata><oai_dc:dc>
        <dc:title>Literacy in rural schools</dc:title>
        <dc:creator>World Reading Council</dc:creator>
        <dc:publisher>Lakeside Press</dc:publisher>
        <dc:date>2009</dc:date>
        <dc:type>Technical Report</dc:type>
        <dc:identifier>https://repository.lakeside.example/handle/103</dc:identifier>
      </oai_dc:dc></metadata>
    </record>
    <record>
      <header><identifier>oai:lakeside.example:104</identifier><datestamp>2022-06-21T10:30:00Z</datestamp></header>
      <metadata><oai_dc:dc>
        <dc:title>SLEEP AND RECALL IN NIGHT NURSES</dc:title>
        <dc:creator>Lind, Petra</dc:creator>
        <dc:creator>Ruiz Ortega, Inés</dc:creator>
        <dc:date>2014</dc:date>
        <dc:type>Article</dc:type>
        <dc:identifier>https://repository.lakeside.example/handle/104</dc:identifier>
      </oai_dc:dc></metadata>
    </record>
    <record>
      <header><identifier>oai:lakeside.example:105</identifier><datestamp>2023-02-14T16:05:00Z</datestamp></header>
      <metadata><oai_dc:dc>
        <dc:title>The weather station on the north ridge</dc:title>
        <dc:creator>Unknown</dc:creator>
        <dc:date>undated</dc:date>
        <dc:type>Photograph</dc:type>
        <dc:identifier>https://repository.lakeside.example/handle/105</dc:identifier>
      </oai_dc:dc></metadata>
    </record>
    <record>
      <header status="deleted"><identifier>oai:lakeside.example:106</identifier><datestamp>2023-09-01T00:00:00Z</datestamp></header>
    </record>
  </ListRecords>
</OAI-PMH>
