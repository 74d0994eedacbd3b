<?xml version="1.0" encoding="UTF-8"?>
<dim:dim xmlns:dim="http://www.dspace.org/xmlns/dspace/dim">
  <dim:field mdschema="dc" element="contributor" qualifier="author" authority="0000-0002-1825-0097">Sá, João</dim:field>
  <dim:field mdschema="dc" element="contributor" qualifier="author" authority="5832">Poe, Al</dim:field>
  <dim:field mdschema="dc" element="contributor" qualifier="advisor">Doe, Jo</dim:field>
  <dim:field mdschema="dc" element="date" qualifier="accessioned">2011-05-06</dim:field>
  <dim:field mdschema="dc" element="date" qualifier="issued">2004-03</dim:field>
  <dim:field mdschema="dc" element="description" qualifier="provenance">Submitted by jo@example.org</dim:field>
  <dim:field mdschema="dc" element="description" qualifier="sponsorship">Peat Research Council</dim:field>
  <dim:field mdschema="dc" element="identifier" qualifier="uri">http://hdl.handle.net/9999/5</dim:field>
  <dim:field mdschema="dc" element="identifier" qualifier="pmid">123456</dim:field>
  <dim:field mdschema="dc" element="subject" qualifier="local">bogs</dim:field>
  <dim:field mdschema="dc" element="title">Turfeiras</dim:field>
  <dim:field mdschema="thesis" element="degree" qualifier="name">Master of Science</dim:field>
  <dim:field mdschema="thesis" element="degree" qualifier="grantor">Moor University</dim:field>
  <dim:field mdschema="moor" element="periodical">Bog Letters</dim:field>
</dim:dim>
