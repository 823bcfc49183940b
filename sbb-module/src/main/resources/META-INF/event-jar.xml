<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE event-jar PUBLIC "-//Sun Microsystems, Inc.//DTD JAIN SLEE Event 1.0//EN"
  "http://java.sun.com/dtd/slee-event-jar_1_0.dtd">
<event-jar>
  <event-definition>
    <description>An event for a call, from another call or an operator.</description>
    <event-type-name>org.eatf.sbb.Notice</event-type-name>
    <event-type-vendor>org.eatf</event-type-vendor>
    <event-type-version>1.0</event-type-version>
    <event-class-name>org.eatf.sbb.Notice</event-class-name>
  </event-definition>
  <event-definition>
    <description>A SIP message that comes by way of another node of the cluster.</description>
    <event-type-name>org.eatf.sbb.Forwarded</event-type-name>
    <event-type-vendor>org.eatf</event-type-vendor>
    <event-type-version>1.0</event-type-version>
    <event-class-name>org.eatf.sbb.Forwarded</event-class-name>
  </event-definition>
</event-jar>
