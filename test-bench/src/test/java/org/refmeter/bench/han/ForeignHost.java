package org.refmeter.bench.han;

import static org.assertj.core.api.Assertions.assertThat;

import com.zsmartsystems.zigbee.IeeeAddress;
import com.zsmartsystems.zigbee.ZigBeeChannel;
import com.zsmartsystems.zigbee.ZigBeeChannelMask;
import com.zsmartsystems.zigbee.ZigBeeCommand;
import com.zsmartsystems.zigbee.ZigBeeEndpoint;
import com.zsmartsystems.zigbee.ZigBeeEndpointAddress;
import com.zsmartsystems.zigbee.ZigBeeNetworkManager;
import com.zsmartsystems.zigbee.ZigBeeNode;
import com.zsmartsystems.zigbee.ZigBeeProfileType;
import com.zsmartsystems.zigbee.ZigBeeStatus;
import com.zsmartsystems.zigbee.app.seclient.SmartEnergyClient;
import com.zsmartsystems.zigbee.database.ZigBeeNetworkDataStore;
import com.zsmartsystems.zigbee.database.ZigBeeNodeDao;
import com.zsmartsystems.zigbee.dongle.ember.ZigBeeDongleEzsp;
import com.zsmartsystems.zigbee.dongle.ember.ezsp.structure.EmberZigbeeNetwork;
import com.zsmartsystems.zigbee.security.MmoHash;
import com.zsmartsystems.zigbee.security.ZigBeeCbkeExchange;
import com.zsmartsystems.zigbee.security.ZigBeeCryptoSuites;
import com.zsmartsystems.zigbee.security.ZigBeeKey;
import com.zsmartsystems.zigbee.serialization.DefaultDeserializer;
import com.zsmartsystems.zigbee.serialization.DefaultSerializer;
import com.zsmartsystems.zigbee.transport.DeviceType;
import com.zsmartsystems.zigbee.transport.TransportConfig;
import com.zsmartsystems.zigbee.transport.TransportConfigOption;
import com.zsmartsystems.zigbee.transport.ZigBeePort;
import com.zsmartsystems.zigbee.zcl.ZclCluster;
import com.zsmartsystems.zigbee.zcl.clusters.ZclKeyEstablishmentCluster;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.ConfirmKeyDataRequestCommand;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.ConfirmKeyResponse;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.EphemeralDataRequestCommand;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.EphemeralDataResponse;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.InitiateKeyEstablishmentRequestCommand;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.InitiateKeyEstablishmentResponse;
import com.zsmartsystems.zigbee.zcl.clusters.keyestablishment.ZclKeyEstablishmentCommand;
import com.zsmartsystems.zigbee.zcl.field.ByteArray;
import com.zsmartsystems.zigbee.zdo.command.IeeeAddressRequest;
import com.zsmartsystems.zigbee.zdo.command.IeeeAddressResponse;
import com.zsmartsystems.zigbee.zdo.command.MatchDescriptorRequest;
import com.zsmartsystems.zigbee.zdo.command.MatchDescriptorResponse;
import com.zsmartsystems.zigbee.zdo.command.SimpleDescriptorRequest;
import com.zsmartsystems.zigbee.zdo.command.SimpleDescriptorResponse;
import com.zsmartsystems.zigbee.zdo.field.SimpleDescriptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.refmeter.board.host.InstallCode;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zse.zcl.ClusterId;

/**
 * A display built on the zsmartsystems library, at the far end of a socket. The library's own two
 * sides of key establishment take only suite 1, which GBCS 13.7 forbids. So this puts the three
 * steps of suite 2 in order, and the library does each of them.
 */
final class ForeignHost implements ZigBeePort, ZigBeeNetworkDataStore {
  private static final int SUITE_2 = 2;
  private static final int SECONDS = 10;

  private final Socket socket;
  private final ZigBeeDongleEzsp dongle = new ZigBeeDongleEzsp(this);
  private final ZigBeeNetworkManager manager = new ZigBeeNetworkManager(dongle);
  private final BlockingQueue<ZigBeeCommand> received = new LinkedBlockingQueue<>();

  ForeignHost(String place) throws IOException {
    socket =
        new Socket(
            InetAddress.getLoopbackAddress(),
            Integer.parseInt(place.substring(place.lastIndexOf(':') + 1)));
    socket.setTcpNoDelay(true);
    manager.setNetworkDataStore(this);
    manager.setSerializer(DefaultSerializer.class, DefaultDeserializer.class);
    manager.addCommandListener(received::add);
  }

  /** Call once the home is running, and before anything else. */
  void start() {
    assertThat(manager.initialize()).isEqualTo(ZigBeeStatus.SUCCESS);
  }

  void addSmartEnergyClient() {
    SmartEnergyClient client = new SmartEnergyClient(dongle.getEmberCbkeProvider());
    client.setCryptoSuite(ZigBeeCryptoSuites.ECC_283K1);
    manager.addExtension(client);
  }

  /** The library works out the link key from the label. */
  void join(InstallCode code) {
    manager.setDefaultProfileId(ZigBeeProfileType.ZIGBEE_SMART_ENERGY.getKey());
    EmberZigbeeNetwork found =
        dongle
            .getEmberNcp()
            .doActiveScan(ZigBeeChannelMask.CHANNEL_MASK_2GHZ, 3)
            .iterator()
            .next()
            .getNetworkFound();
    assertThat(found.getAllowingJoin()).isTrue();
    manager.setZigBeeChannel(ZigBeeChannel.create(found.getChannel()));
    manager.setZigBeePanId(found.getPanId());
    manager.setZigBeeExtendedPanId(found.getExtendedPanId());
    byte[] label = HexFormat.of().parseHex(code.hex());
    manager.setZigBeeLinkKey(
        new ZigBeeKey(
            new MmoHash(IntStream.range(0, label.length).map(i -> label[i] & 0xFF).toArray())
                .getHash()));
    TransportConfig config =
        new TransportConfig(TransportConfigOption.DEVICE_TYPE, DeviceType.ROUTER);
    config.addOption(
        TransportConfigOption.SUPPORTED_INPUT_CLUSTERS, List.of(ClusterId.KEY_ESTABLISHMENT));
    config.addOption(
        TransportConfigOption.SUPPORTED_OUTPUT_CLUSTERS,
        List.of(ClusterId.KEY_ESTABLISHMENT, ClusterId.TIME, ClusterId.METERING));
    dongle.updateTransportConfig(config);
    manager.addSupportedServerCluster(ClusterId.KEY_ESTABLISHMENT);
    assertThat(manager.startup(true)).isEqualTo(ZigBeeStatus.SUCCESS);
  }

  /** Finds where the hub, or else another device, serves a cluster. The library describes it. */
  ZigBeeEndpoint find(int cluster, boolean onHub) throws InterruptedException {
    send(
        new MatchDescriptorRequest(
            Ezsp.ALL_AWAKE_NODES, Radio.SMART_ENERGY, List.of(cluster), List.of()),
        Ezsp.ALL_AWAKE_NODES);
    MatchDescriptorResponse match = next(MatchDescriptorResponse.class);
    while ((match.getSourceAddress().getAddress() == Ezsp.TRUST_CENTRE_NODE) != onHub) {
      match = next(MatchDescriptorResponse.class); // The gas proxy serves Metering too.
    }
    int address = match.getSourceAddress().getAddress();
    int number = match.getMatchList().get(0);
    send(new IeeeAddressRequest(address, 0, 0), address);
    IeeeAddress eui = next(IeeeAddressResponse.class).getIeeeAddrRemoteDev();
    send(new SimpleDescriptorRequest(address, number), address);
    SimpleDescriptor descriptor = next(SimpleDescriptorResponse.class).getSimpleDescriptor();
    ZigBeeNode node = new ZigBeeNode(manager, eui, address);
    ZigBeeEndpoint endpoint = new ZigBeeEndpoint(node, number);
    endpoint.setProfileId(descriptor.getProfileId());
    endpoint.setDeviceId(descriptor.getDeviceId());
    endpoint.setInputClusterIds(descriptor.getInputClusterList());
    endpoint.setOutputClusterIds(descriptor.getOutputClusterList());
    node.addEndpoint(endpoint);
    manager.updateNode(node);
    return endpoint;
  }

  void initiateWith(ZigBeeEndpoint peer) throws InterruptedException {
    ZclKeyEstablishmentCluster cluster =
        (ZclKeyEstablishmentCluster) peer.getInputCluster(ClusterId.KEY_ESTABLISHMENT);
    ZigBeeCbkeExchange exchange = dongle.getEmberCbkeProvider().getCbkeKeyExchangeInitiator();
    exchange.setCryptoSuite(ZigBeeCryptoSuites.ECC_283K1);
    send(
        cluster,
        new InitiateKeyEstablishmentRequestCommand(
            SUITE_2, SECONDS, SECONDS, exchange.getCertificate()));
    exchange.addPartnerCertificate(next(InitiateKeyEstablishmentResponse.class).getIdentity());
    send(cluster, new EphemeralDataRequestCommand(exchange.getCbkeEphemeralData()));
    exchange.addPartnerEphemeralData(next(EphemeralDataResponse.class).getEphemeralData());
    send(cluster, new ConfirmKeyDataRequestCommand(exchange.getInitiatorMac()));
    assertThat(next(ConfirmKeyResponse.class).getSecureMessageAuthenticationCode())
        .isEqualTo(exchange.getResponderMac());
    assertThat(exchange.completeKeyExchange(true)).isEqualTo(ZigBeeStatus.SUCCESS);
  }

  /** The library calls its own code the initiator's on either side. */
  void respondTo(ZigBeeEndpoint peer) throws InterruptedException {
    ZclKeyEstablishmentCluster cluster =
        (ZclKeyEstablishmentCluster) peer.getOutputCluster(ClusterId.KEY_ESTABLISHMENT);
    ZigBeeCbkeExchange exchange = dongle.getEmberCbkeProvider().getCbkeKeyExchangeResponder();
    exchange.setCryptoSuite(ZigBeeCryptoSuites.ECC_283K1);
    exchange.addPartnerCertificate(
        next(InitiateKeyEstablishmentRequestCommand.class).getIdentity());
    send(
        cluster,
        new InitiateKeyEstablishmentResponse(SUITE_2, SECONDS, SECONDS, exchange.getCertificate()));
    exchange.addPartnerEphemeralData(next(EphemeralDataRequestCommand.class).getEphemeralData());
    ByteArray ownKey = exchange.getCbkeEphemeralData();
    ByteArray ownCode = exchange.getInitiatorMac();
    send(cluster, new EphemeralDataResponse(ownKey));
    assertThat(next(ConfirmKeyDataRequestCommand.class).getSecureMessageAuthenticationCode())
        .isEqualTo(exchange.getResponderMac());
    assertThat(exchange.completeKeyExchange(true)).isEqualTo(ZigBeeStatus.SUCCESS);
    send(cluster, new ConfirmKeyResponse(ownCode));
  }

  /** Under the link key. */
  static long read(ZigBeeEndpoint peer, int clusterId, int attribute) {
    ZclCluster cluster = peer.getInputCluster(clusterId);
    cluster.setApsSecurityRequired(true);
    return ((Number) cluster.getAttribute(attribute).readValue(0)).longValue();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The answer is awaited by its type.
  private static void send(ZclKeyEstablishmentCluster cluster, ZclKeyEstablishmentCommand command) {
    command.setDisableDefaultResponse(true);
    cluster.sendCommand(command);
  }

  private void send(ZigBeeCommand request, int address) {
    request.setDestinationAddress(new ZigBeeEndpointAddress(address));
    manager.sendTransaction(request);
  }

  private <T> T next(Class<T> type) throws InterruptedException {
    while (true) {
      ZigBeeCommand command = received.take();
      if (type.isInstance(command)) {
        return type.cast(command);
      }
    }
  }

  void shutDown() {
    close(); // The library waits for its reader, which only this can free.
    manager.shutdown();
  }

  // It stores nothing.

  @Override
  public Set<IeeeAddress> readNetworkNodes() {
    return Set.of();
  }

  @Override
  public ZigBeeNodeDao readNode(IeeeAddress address) {
    return null;
  }

  @Override
  public void writeNode(ZigBeeNodeDao node) {}

  @Override
  public void removeNode(IeeeAddress address) {}

  // The serial line.

  @Override
  public void write(int value) {
    write(new int[] {value});
  }

  @Override
  public void write(int[] values) {
    byte[] bytes = new byte[values.length];
    IntStream.range(0, values.length).forEach(i -> bytes[i] = (byte) values[i]);
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException closed) {
      // A serial line loses them too.
    }
  }

  @Override
  public int read() {
    try {
      return socket.getInputStream().read();
    } catch (IOException closed) {
      return -1;
    }
  }

  @Override
  public int read(int timeout) {
    return read();
  }

  @Override
  public boolean open() {
    return true;
  }

  @Override
  public boolean open(int baud) {
    return true;
  }

  @Override
  public boolean open(int baud, FlowControl flowControl) {
    return true;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void purgeRxBuffer() {}
}
