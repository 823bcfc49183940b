<?xml version="1.0" encoding="UTF-8"?>
<module name="org.eatf.login" xmlns="urn:jboss:module:1.9">
  <resources>
    <resource-root path="login-listener.jar"/>
  </resources>
  <dependencies>
    <module name="org.wildfly.security.elytron"/>
  </dependencies>
</module>
