<?xml version="1.0" encoding="UTF-8"?>
<installation xmlns="urn:jboss:galleon:provisioning:3.0">
  <feature-pack location="org.wildfly:wildfly-galleon-pack:39.0.1.Final">
    <default-configs inherit="false"/>
    <packages inherit="false"/>
  </feature-pack>
  <config model="standalone" name="standalone.xml">
    <layers>
      <include name="ee-core-profile-server"/>
      <include name="ejb-lite"/>
      <include name="jpa"/>
      <include name="jmx-remoting"/>
      <include name="management"/>
      <include name="microprofile-health"/>
      <include name="micrometer"/>
      <include name="core-tools"/>
    </layers>
  </config>
  <options>
    <option name="optional-packages" value="passive+"/>
    <option name="jboss-fork-embedded" value="true"/>
    <option name="jboss-overridden-artifacts" value="org.glassfish.web:jakarta.servlet.jsp.jstl:3.0.1::jar"/>
  </options>
</installation>
