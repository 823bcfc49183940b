<?xml version="1.0" encoding="UTF-8"?>
<!-- Goes into the client's jar as wildfly-config.xml. Elytron's client would refuse a hash as slow as the EATF's. -->
<configuration>
  <authentication-client xmlns="urn:elytron:client:1.7">
    <authentication-rules>
      <rule use-configuration="slow-hashes"/>
    </authentication-rules>
    <authentication-configurations>
      <configuration name="slow-hashes">
        <set-mechanism-properties>
          <property key="wildfly.sasl.scram.max-iteration-count" value="999999"/>
        </set-mechanism-properties>
      </configuration>
    </authentication-configurations>
  </authentication-client>
</configuration>
