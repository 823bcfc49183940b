<?xml version="1.0" encoding="UTF-8"?>
<event-jar>
  <event-definition>
    <event-type-name>Order</event-type-name>
    <event-type-vendor>test</event-type-vendor>
    <event-type-version>1</event-type-version>
    <event-class-name>org.eatf.slee.CounterSbb$Order</event-class-name>
  </event-definition>
</event-jar>
