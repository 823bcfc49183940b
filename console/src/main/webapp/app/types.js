// What the MBeans give, as Jolokia writes it: see ClusterMXBean and PastCallsMXBean.

/**
 * @typedef {{number: number, severity: string, title: string, since: string, detail: string | null, effect: string,
 *     action: string}} Alarm
 * @typedef {{version: string, startedAt: string, ready: boolean, stoppable: boolean, liveCalls: number,
 *     backlogRecords: number, backlogAgeSeconds: number, alarms: Alarm[], counters: Record<string, number>}} Health
 * @typedef {{name: string, self: boolean, address: string | null, state: string, lastHeardAt: string | null,
 *     health: Health | null}} ClusterNode
 * @typedef {{leg: string, sipCallId: string, state: string, peer: string, media: string}} Leg
 * @typedef {{callId: string, node: string, imei: string | null, caller: string | null, startedAt: string,
 *     transfers: number}} Call
 * @typedef {Call & {state: string, legs: Leg[]}} LiveCall
 * @typedef {Call & {outcome: string | null}} PastCall
 * @typedef {{calls: LiveCall[], matching: number, remarks: string[]}} LiveCalls
 * @typedef {{calls: PastCall[], readings: string[], remarks: string[]}} Found
 * @typedef {{html: string, ended: boolean}} CallPage
 * @typedef {{since: string, completed: number, failed: number}} Period
 * @typedef {{until: string, completed: number, failed: number, tests: number, periods: Period[]}} Transfers
 * @typedef {{key: string, value: string, source: string, live: boolean, expected: string,
 *     differences: Record<string, string>}} Setting
 * @typedef {{value: string, changed: string[], pending: string[]}} Spread
 */

/**
 * What every view knows. `at` is the server's time in milliseconds, since the browser's clock may be wrong.
 * @typedef {{user: string, operator: boolean, nodes: ClusterNode[], at: number}} Cluster
 */

/**
 * A screen. Its feeds run while it is shown. `act` gets each click on a button with `data-action`, and each form that is
 * submitted, and may give a sentence on what it has done.
 * @typedef {{title: string, feeds: import('./feed.js').Feed<unknown>[],
 *     render: (cluster: Cluster) => import('./dom.js').Content,
 *     act?: (source: HTMLElement, cluster: Cluster) => Promise<string | undefined>}} View
 */

export {};
