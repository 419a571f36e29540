export type WifiAction = "Init" | "Deinit" | "Start" | "Stop" | "Connect" | "Disconnect";

export type WifiState =
  | "Idle"
  | "Initing"
  | "Inited"
  | "Deiniting"
  | "Starting"
  | "Started"
  | "Stopping"
  | "Connecting"
  | "Connected"
  | "Disconnecting";

export interface WifiStatus {
  readonly state: WifiState;
  /** These two are there while it is connected. */
  readonly ssid?: string;
  readonly address?: string;
  /** Why the last attempt failed. */
  readonly problem?: string;
}

export interface Network {
  readonly ssid: string;
  /** In dBm. */
  readonly rssi: number;
  readonly security: "open" | "wep" | "wpa" | "wpa2" | "wpa3" | "enterprise" | "other";
  readonly channel: number;
}

export interface KnownNetwork {
  readonly ssid: string;
  /** False if its latest attempt since the boot failed. */
  readonly is_connectable: boolean;
}

export interface SoftApParams {
  readonly ssid: string;
  readonly max_connection: number;
  readonly channel: number | null;
}

export interface WifiFunctions {
  TriggerGeneralAction(Action: WifiAction): void;
  TriggerConnect(SSID: string, Password?: string, Id?: number): void;
  GetGeneralState(): WifiState;
  GetStatus(): WifiStatus;
  SetConnectAp(SSID: string, Password?: string): void;
  GetConnectAp(): KnownNetwork;
  GetConnectedAps(): KnownNetwork[];
  SetScanParams(Param: { ap_count?: number; interval_ms?: number; timeout_ms?: number }): void;
  TriggerScanStart(): void;
  TriggerScanStop(): void;
  TriggerScanOnce(): void;
  SetSoftApParams(Param: Partial<SoftApParams> & { password?: string }): void;
  GetSoftApParams(): SoftApParams;
  TriggerSoftApStart(): void;
  TriggerSoftApStop(): void;
  TriggerSoftApProvisionStart(): void;
  TriggerSoftApProvisionStop(): void;
  ResetData(): void;
}

export interface WifiEvents {
  GeneralActionTriggered: { Action: WifiAction };
  GeneralEventHappened: {
    Event: "Deinited" | "Inited" | "Stopped" | "Started" | "Disconnected" | "Connected";
    IsUnexpected: boolean;
  };
  ConnectFinished: { Id: number; Address?: string; Error?: string };
  ScanStateChanged: { IsRunning: boolean };
  ScanApInfosUpdated: { ApInfos: Network[] };
  ScanFailed: { Error: string };
  SoftApEventHappened: { Event: "Started" | "Stopped" };
}
