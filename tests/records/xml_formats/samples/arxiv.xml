<?xml version="1.0" encoding="UTF-8"?>
<arXiv xmlns="http://arxiv.org/OAI/arXiv/">
  <id>0704.9999</id><created>2007-04-03</created><updated>2009-01-05</updated>
  <authors>
    <author><keyname>van Roe</keyname><forenames>Zoë</forenames><suffix>Jr</suffix><affiliation>Fen Institute</affiliation></author>
    <author><keyname>Wei</keyname><affiliation>Ann</affiliation></author>
    <author><keyname>Poe</keyname></author>
    <author><keyname>Collaboration</keyname><forenames>The BOG</forenames></author>
  </authors>
  <title>Waves in
  peat</title>
  <categories>physics.geo-ph xx.YY</categories>
  <comments>9 pages</comments>
  <report-no>FEN-07-1</report-no>
  <journal-ref>Bog Lett. 7, 118 (2008)</journal-ref>
  <doi>10.1234/bog.6 10.1234/bog.6e</doi>
  <abstract>They are slow.</abstract>
</arXiv>
