<?xml version="1.0" encoding="UTF-8"?>
<module name="org.eatf.login" xmlns="urn:jboss:module:1.9">
  <!-- The EAR has its own copy of these. -->
  <exports>
    <exclude path="org/eatf/settings"/>
    <exclude path="org/eatf/settings/**"/>
  </exports>
  <resources>
    <resource-root path="login-listener.jar"/>
    <resource-root path="settings.jar"/>
  </resources>
  <dependencies>
    <module name="java.logging"/>
    <module name="org.wildfly.security.elytron-base"/>
  </dependencies>
</module>
