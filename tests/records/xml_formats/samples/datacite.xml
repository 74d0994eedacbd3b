<?xml version="1.0" encoding="UTF-8"?>
<resource xmlns="http://datacite.org/schema/kernel-4">
  <identifier identifierType="DOI">10.1234/Bog.4</identifier>
  <creators>
    <creator>
      <creatorName nameType="Personal">Müller, Eva</creatorName><givenName>Eva</givenName><familyName>Müller</familyName>
      <nameIdentifier nameIdentifierScheme="ISNI">0000 0001 2146 438X</nameIdentifier>
      <nameIdentifier nameIdentifierScheme="ORCID">0000-0002-1825-0097</nameIdentifier>
      <affiliation>Fen Institute</affiliation><affiliation>(:unav)</affiliation>
    </creator>
    <creator><creatorName nameType="Personal">Al Poe</creatorName><familyName>Al Poe</familyName></creator>
    <creator><creatorName nameType="Organizational">Green Marsh</creatorName></creator>
  </creators>
  <titles><title titleType="Subtitle">a survey</title><title>Peat depths</title></titles>
  <publisher>Tourbe</publisher>
  <publicationYear>2004</publicationYear>
  <resourceType resourceTypeGeneral="Text">Conference paper</resourceType>
  <contributors>
    <contributor contributorType="Supervisor"><contributorName>Doe, Jo</contributorName></contributor>
    <contributor contributorType="HostingInstitution"><contributorName>Moor University</contributorName></contributor>
  </contributors>
  <dates><date dateType="Collected">1999</date><date dateType="Issued">2004-03-02</date></dates>
  <relatedIdentifiers>
    <relatedIdentifier relatedIdentifierType="DOI" relationType="References">10.1234/bog.1</relatedIdentifier>
    <relatedIdentifier relatedIdentifierType="arXiv" relationType="Cites">arXiv:0704.0001</relatedIdentifier>
    <relatedIdentifier relatedIdentifierType="DOI" relationType="IsCitedBy">10.1234/bog.9</relatedIdentifier>
    <relatedIdentifier relatedIdentifierType="PMID" relationType="IsSupplementTo">123</relatedIdentifier>
  </relatedIdentifiers>
  <descriptions>
    <description descriptionType="Methods">We pushed a long rod into the ground at each of many places.</description>
    <description descriptionType="Abstract">Deep.<br/>Very deep.</description>
  </descriptions>
  <fundingReferences><fundingReference><funderName>Peat Trust</funderName></fundingReference></fundingReferences>
  <relatedItems>
    <relatedItem relatedItemType="ConferenceProceeding" relationType="IsPublishedIn">
      <titles><title>Proceedings of Bog Days</title></titles><firstPage>5</firstPage><lastPage>9</lastPage>
    </relatedItem>
  </relatedItems>
</resource>
