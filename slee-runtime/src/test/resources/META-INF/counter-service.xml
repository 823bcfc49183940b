<?xml version="1.0" encoding="UTF-8"?>
<service-xml>
  <service>
    <service-name>Counting</service-name>
    <service-vendor>test</service-vendor>
    <service-version>1</service-version>
    <root-sbb>
      <sbb-name>Counter</sbb-name>
      <sbb-vendor>test</sbb-vendor>
      <sbb-version>1</sbb-version>
    </root-sbb>
    <default-priority>0</default-priority>
  </service>
</service-xml>
