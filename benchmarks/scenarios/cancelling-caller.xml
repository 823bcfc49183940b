<?xml version="1.0" encoding="UTF-8"?>
<!-- A phone that gives up as soon as the PSAP rings. It times from its CANCEL to the 487. -->
<scenario name="cancelling-caller">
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
  <recv response="180"/>
  <nop><action><gettimeofday assign_to="s0,us0"/></action></nop>
  <send retrans="500">
    <![CDATA[
      CANCEL urn:service:sos SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-invite
      Route: <sip:[remote_ip]:[remote_port];lr>
      Route: <sip:[local_ip]:[psap_port];transport=udp;lr>
      Max-Forwards: 67
      From: <sip:+1555[field1]@ims.example.org>;tag=[pid]u[call_number]
      To: <urn:service:sos>
      Call-ID: [call_id]
      CSeq: 1 CANCEL
      Content-Length: 0
    ]]>
  </send>
  <recv response="200"/>
  <recv response="487">
    <action>
      <gettimeofday assign_to="s1,us1"/>
      <log message="timed [call_number] [$s0] [$us0] [$s1] [$us1]"/>
    </action>
  </recv>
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
    <action><log message="completed [call_number]"/></action>
  </send>
</scenario>
