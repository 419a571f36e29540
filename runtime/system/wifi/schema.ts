/** One line for each member: see modules/services/schema-types.ts. */
export const schema = `{"name":"Wifi","description":"The station, scans and the device's own access point.","functions":{
"TriggerGeneralAction":{"parameters":[{"name":"Action","enum":["Init","Deinit","Start","Stop","Connect","Disconnect"]}],"description":"Queues an action. Events tell how it goes."},
"TriggerConnect":{"parameters":[{"name":"SSID","type":"string"},{"name":"Password","type":"string","optional":true,"default":""},{"name":"Id","type":"number","optional":true,"default":0}],"description":"SetConnectAp and Connect in one. ConnectFinished carries the same Id."},
"GetGeneralState":{"parameters":[],"result":{"enum":["Idle","Initing","Inited","Deiniting","Starting","Started","Stopping","Connecting","Connected","Disconnecting"]}},
"GetStatus":{"parameters":[],"result":{"type":"object","properties":{"state":{"type":"string"},"ssid":{"type":"string"},"address":{"type":"string"},"problem":{"type":"string"}},"required":["state"]}},
"SetConnectAp":{"parameters":[{"name":"SSID","type":"string"},{"name":"Password","type":"string","optional":true,"default":""}],"description":"Sets the network that Connect joins."},
"GetConnectAp":{"parameters":[],"result":{"type":"object","properties":{"ssid":{"type":"string"},"is_connectable":{"type":"boolean"}},"required":["ssid","is_connectable"]}},
"GetConnectedAps":{"parameters":[],"result":{"type":"array","items":{"type":"object","properties":{"ssid":{"type":"string"},"is_connectable":{"type":"boolean"}},"required":["ssid","is_connectable"]}},"description":"The networks that have worked, latest first."},
"SetScanParams":{"parameters":[{"name":"Param","type":"object","properties":{"ap_count":{"type":"number"},"interval_ms":{"type":"number"},"timeout_ms":{"type":"number"}}}]},
"TriggerScanStart":{"parameters":[],"description":"Scans every interval_ms, for timeout_ms."},
"TriggerScanStop":{"parameters":[]},
"TriggerScanOnce":{"parameters":[]},
"SetSoftApParams":{"parameters":[{"name":"Param","type":"object","properties":{"ssid":{"type":"string"},"password":{"type":"string"},"max_connection":{"type":"number"},"channel":{"anyOf":[{"type":"number"},{"type":"null"}]}}}],"description":"A null channel picks the quietest."},
"GetSoftApParams":{"parameters":[],"result":{"type":"object","properties":{"ssid":{"type":"string"},"max_connection":{"type":"number"},"channel":{"anyOf":[{"type":"number"},{"type":"null"}]}},"required":["ssid","max_connection","channel"]}},
"TriggerSoftApStart":{"parameters":[]},
"TriggerSoftApStop":{"parameters":[]},
"TriggerSoftApProvisionStart":{"parameters":[],"description":"Starts the access point, with a page on which to choose a network."},
"TriggerSoftApProvisionStop":{"parameters":[]},
"ResetData":{"parameters":[],"description":"Forgets the target, the history and the scan parameters."}
},"events":{
"GeneralActionTriggered":{"payload":{"type":"object","properties":{"Action":{"enum":["Init","Deinit","Start","Stop","Connect","Disconnect"]}},"required":["Action"]}},
"GeneralEventHappened":{"payload":{"type":"object","properties":{"Event":{"enum":["Deinited","Inited","Stopped","Started","Disconnected","Connected"]},"IsUnexpected":{"type":"boolean"}},"required":["Event","IsUnexpected"]}},
"ConnectFinished":{"payload":{"type":"object","properties":{"Id":{"type":"number"},"Address":{"type":"string"},"Error":{"type":"string"}},"required":["Id"]}},
"ScanStateChanged":{"payload":{"type":"object","properties":{"IsRunning":{"type":"boolean"}},"required":["IsRunning"]}},
"ScanApInfosUpdated":{"payload":{"type":"object","properties":{"ApInfos":{"type":"array","items":{"type":"object","properties":{"ssid":{"type":"string"},"rssi":{"type":"number"},"security":{"type":"string"},"channel":{"type":"number"}},"required":["ssid","rssi","security","channel"]}}},"required":["ApInfos"]}},
"ScanFailed":{"payload":{"type":"object","properties":{"Error":{"type":"string"}},"required":["Error"]}},
"SoftApEventHappened":{"payload":{"type":"object","properties":{"Event":{"enum":["Started","Stopped"]}},"required":["Event"]}}
}}`;
