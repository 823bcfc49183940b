<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <!-- The console uses none of these, and deploys sooner without them. -->
    <exclude-subsystems>
      <subsystem name="weld"/>
      <subsystem name="jpa"/>
      <subsystem name="micrometer"/>
      <subsystem name="microprofile-health-smallrye"/>
    </exclude-subsystems>
    <dependencies>
      <module name="java.se"/>
      <module name="jdk.unsupported"/>
      <module name="org.wildfly.security.elytron"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
