<?xml version="1.0" encoding="UTF-8"?>
<!-- A phone behind an E-CSCF. It hangs up after HOLD milliseconds, unless the EATF has released it by then. -->
<scenario name="caller">
  <nop><action><gettimeofday assign_to="s0,us0"/></action></nop>
  <send retrans="500">
    <![CDATA[
      INVITE urn:service:sos SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-invite
      Route: <sip:[remote_ip]:[remote_port];lr>
      Route: <sip:[local_ip]:[psap_port];transport=udp;lr>
      Max-Forwards: 67
      From: <sip:+1555[field1]@ims.example.org>;tag=[pid]u[call_number]
      To: <urn:service:sos>
      Call-ID: [call_id]
      CSeq: 1 INVITE
      Contact: <sip:phone@[local_ip]:[local_port];transport=udp>;+sip.instance="<urn:gsma:imei:[field0]-0>";+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel"
      Allow: INVITE, ACK, BYE, CANCEL, OPTIONS, PRACK, UPDATE
      P-Asserted-Identity: <tel:+1555[field1]>
      P-Charging-Vector: icid-value=bench-[field0];orig-ioi=ims.example.org
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=00101002A00C3507
      Resource-Priority: esnet.1
      Geolocation: <https://location.example.org/[field0]>
      Geolocation-Routing: yes
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- [call_number] 1 IN IP4 198.51.100.1
      s=-
      c=IN IP4 198.51.100.1
      t=0 0
      m=audio 49170 RTP/AVP 116 118 111 110
      b=AS:49
      a=rtpmap:116 AMR-WB/16000/1
      a=fmtp:116 mode-change-capability=2;max-red=0
      a=rtpmap:118 AMR/8000/1
      a=fmtp:118 mode-change-capability=2;max-red=0
      a=rtpmap:111 telephone-event/16000
      a=rtpmap:110 telephone-event/8000
      a=ptime:20
      a=maxptime:240
      a=sendrecv
    ]]>
  </send>
  <recv response="100" optional="true"/>
  <recv response="180" optional="true"/>
  <recv response="503" optional="true" next="refused"/>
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
      From: <sip:+1555[field1]@ims.example.org>;tag=[pid]u[call_number]
      To: <urn:service:sos>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0
    ]]>
  </send>
  <recv request="BYE" timeout="${HOLD}" ontimeout="hang-up"/>
  <send next="end">
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0
    ]]>
    <action><log message="released [call_number]"/></action>
  </send>
  <label id="hang-up"/>
  <send retrans="500">
    <![CDATA[
      BYE [next_url] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      [routes]
      Max-Forwards: 67
      From: <sip:+1555[field1]@ims.example.org>;tag=[pid]u[call_number]
      To: <urn:service:sos>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: 2 BYE
      Content-Length: 0
    ]]>
  </send>
  <recv response="200" next="end"><action><log message="completed [call_number]"/></action></recv>
  <label id="refused"/>
  <send>
    <![CDATA[
      ACK urn:service:sos SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-invite
      Route: <sip:[remote_ip]:[remote_port];lr>
      Route: <sip:[local_ip]:[psap_port];transport=udp;lr>
      Max-Forwards: 67
      From: <sip:+1555[field1]@ims.example.org>;tag=[pid]u[call_number]
      [last_To:]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0
    ]]>
    <action><log message="refused [call_number]"/></action>
  </send>
  <label id="end"/>
</scenario>
