<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <dependencies>
      <module name="org.postgresql" export="true"/>
      <module name="org.infinispan.core" export="true"/>
      <module name="org.infinispan.commons" export="true"/>
      <module name="org.jgroups" export="true"/>
      <module name="org.jboss.logmanager" export="true"/>
      <module name="java.se" export="true"/>
      <module name="jdk.unsupported" export="true"/>
      <module name="net.bytebuddy" export="true"/>
      <module name="org.wildfly.security.elytron" export="true"/>
      <!-- An operator's own WildFly does not have it. -->
      <module name="org.eatf.login" export="true" optional="true"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
