<?xml version="1.0" encoding="UTF-8"?>
<!-- A PSAP that rings, answers without delay, and accepts a transfer's re-INVITE if one comes. -->
<scenario name="psap">
  <recv request="INVITE"/>
  <send>
    <![CDATA[
      SIP/2.0 180 Ringing
      [last_Via:]
      [last_Record-Route:]
      [last_From:]
      [last_To:];tag=[pid]p[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:dispatcher@[local_ip]:[local_port];transport=udp>
      Content-Length: 0
    ]]>
  </send>
  <send retrans="500">
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_Record-Route:]
      [last_From:]
      [last_To:];tag=[pid]p[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:dispatcher@[local_ip]:[local_port];transport=udp>
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- [call_number] 1 IN IP4 198.51.100.2
      s=-
      c=IN IP4 198.51.100.2
      t=0 0
      m=audio 30000 RTP/AVP 118 110
      a=rtpmap:118 AMR/8000/1
      a=rtpmap:110 telephone-event/8000
    ]]>
  </send>
  <!-- A proxy with several workers can let the BYE overtake the ACK. -->
  <recv request="BYE" optional="true" next="hung-up"/>
  <recv request="ACK"/>
  <recv request="BYE" optional="true" next="hung-up"/>
  <recv request="INVITE"/>
  <send retrans="500">
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:dispatcher@[local_ip]:[local_port];transport=udp>
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- [call_number] 1 IN IP4 198.51.100.2
      s=-
      c=IN IP4 198.51.100.2
      t=0 0
      m=audio 30000 RTP/AVP 118 110
      a=rtpmap:118 AMR/8000/1
      a=rtpmap:110 telephone-event/8000
    ]]>
  </send>
  <recv request="ACK"/>
  <recv request="BYE"/>
  <label id="hung-up"/>
  <send>
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0
    ]]>
    <action><log message="completed [call_number]"/></action>
  </send>
</scenario>
