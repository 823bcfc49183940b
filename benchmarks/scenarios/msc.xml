<?xml version="1.0" encoding="UTF-8"?>
<!-- An MSC server that asks for each phone's call, and hangs up after HOLD milliseconds. -->
<scenario name="msc">
  <nop><action><gettimeofday assign_to="s0,us0"/></action></nop>
  <send retrans="500">
    <![CDATA[
      INVITE tel:[e_stn_sr] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-invite
      Max-Forwards: 67
      From: <tel:+1555[field1]>;tag=[pid]m[call_number]
      To: <tel:[e_stn_sr]>
      Call-ID: [call_id]
      CSeq: 1 INVITE
      Contact: <sip:mgcf@[local_ip]:[local_port];transport=udp>;+sip.instance="<urn:gsma:imei:[field0]-0>"
      P-Asserted-Identity: <tel:+1555[field1]>
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- [call_number] 1 IN IP4 198.51.100.3
      s=-
      c=IN IP4 198.51.100.3
      t=0 0
      m=audio 20000 RTP/AVP 118 110
      a=rtpmap:118 AMR/8000/1
      a=rtpmap:110 telephone-event/8000
      a=ptime:20
    ]]>
  </send>
  <recv response="100" optional="true"/>
  <recv response="480" optional="true" next="refused"/>
  <recv response="200" rrs="true">
    <action>
      <gettimeofday assign_to="s1,us1"/>
      <log message="timed [call_number] [$s0] [$us0] [$s1] [$us1]"/>
    </action>
  </recv>
  <send>
    <![CDATA[
      ACK [next_url] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      [routes]
      Max-Forwards: 67
      From: <tel:+1555[field1]>;tag=[pid]m[call_number]
      To: <tel:[e_stn_sr]>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0
    ]]>
  </send>
  <pause milliseconds="${HOLD}"/>
  <send retrans="500">
    <![CDATA[
      BYE [next_url] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      [routes]
      Max-Forwards: 67
      From: <tel:+1555[field1]>;tag=[pid]m[call_number]
      To: <tel:[e_stn_sr]>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: 2 BYE
      Content-Length: 0
    ]]>
  </send>
  <recv response="200" next="end"><action><log message="completed [call_number]"/></action></recv>
  <label id="refused"/>
  <send>
    <![CDATA[
      ACK tel:[e_stn_sr] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-invite
      Max-Forwards: 67
      From: <tel:+1555[field1]>;tag=[pid]m[call_number]
      [last_To:]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0
    ]]>
    <action><log message="refused [call_number]"/></action>
  </send>
  <label id="end"/>
</scenario>
