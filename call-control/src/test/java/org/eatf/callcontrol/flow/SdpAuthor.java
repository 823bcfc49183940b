package org.eatf.callcontrol.flow;

/** One party's descriptions, with the origin and versions that RFC 3264 8 asks for. */
public final class SdpAuthor {

    private final String name;
    private long version = 100;
    private String last;

    public String address;

    public SdpAuthor(String name, String address) {
        this.name = name;
        this.address = address;
    }

    public String write(String... streams) {
        String rest = "s=-\r\nc=IN " + (address.contains(":") ? "IP6 " : "IP4 ") + address + "\r\nt=0 0\r\n"
                + String.join("", streams);
        version += rest.equals(last) ? 0 : 1;
        last = rest;
        return "v=0\r\no=" + name + " 7 " + version + " IN IP4 192.0.2.99\r\n" + rest;
    }
}
