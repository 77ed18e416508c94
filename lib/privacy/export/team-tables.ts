import { within, type ExportSpec } from './export-spec.ts';

const own = '"teamId" = $1';
// A brewery is told of an order only once its card is held.
const placed = `${own} AND "placedAt" IS NOT NULL`;
const ofOrders = within('orderId', 'Order', placed);
const paidByCard = `${own} AND "paidAt" IS NOT NULL`;
const ofInvoicePayments = within('invoicePaymentId', 'InvoicePayment', paidByCard);
const payments = `(${ofOrders} OR ${ofInvoicePayments})`;
const ofPayments = within('paymentId', 'Payment', `${own} AND ${payments}`);
const ofDisputes = within('disputeId', 'Dispute', ofPayments);
const ofBeers = within('beerId', 'Beer', own);
const ofVariants = within('variantId', 'Variant', ofBeers);
const ofRuns = within('runId', 'Run', own);
const ofClients = within('clientId', 'Client', own);
const ofChats = within('sessionId', 'AssistantSession', own);

export const TEAM_EXPORT: ExportSpec = {
  tables: {
    Team: { where: 'id = $1' },
    Membership: { where: own },
    User: {
      where: [
        within('id', 'Membership', own, 'userId'),
        within('id', 'ClientLogin', own, 'userId'),
        within('id', 'AccountRequest', own, 'userId'),
        within('id', 'Order', placed, 'buyerId'),
      ].join(' OR '),
      only: ['id', 'name', 'email'],
    },
    StaffInvitation: { where: own },
    ApiToken: { where: within('creatorId', 'Membership', own) },
    AuditEntry: { where: own },

    DeliveryZone: { where: own },

    Container: { where: own },
    Beer: { where: own, omit: ['sortName'] },
    Variant: { where: ofBeers },
    Batch: { where: ofBeers },
    Packaging: { where: ofVariants },
    StockMovement: { where: ofVariants },
    ColumnLayout: { where: own },

    Client: { where: own },
    EmptiesMovement: { where: own },
    EmptiesCollection: { where: own },
    AccountRequest: { where: own },
    ClientLogin: { where: own },
    ClientInvitation: { where: ofClients },
    ClientContact: { where: ofClients },
    ClientSite: { where: ofClients },
    PriceList: { where: own },
    PriceListPrice: { where: within('priceListId', 'PriceList', own) },
    WeeklyList: { where: own },
    Mailing: { where: own },
    MailingRecipient: {
      where: within('mailingId', 'Mailing', own),
      only: ['mailingId', 'clientId', 'status', 'sentAt'],
    },
    ListOptOut: { where: own },

    Order: { where: placed, omit: ['beerNames'] },
    OrderLine: { where: ofOrders },
    OrderEvent: { where: ofOrders },
    OrderMessage: { where: ofOrders },
    InvoicePayment: { where: paidByCard, omit: ['linkHash', 'declineIds'] },
    InvoicePaymentLine: { where: ofInvoicePayments },
    Payment: {
      where: `${own} AND ${payments}`,
      only: [
        ...(['id', 'orderId', 'invoicePaymentId'] as const),
        ...(['paymentIntentId', 'chargeId', 'state', 'card', 'amountMinor', 'capturedMinor'] as const),
        ...(['feeMinor', 'refundedMinor', 'owedMinor', 'hubShareMinor'] as const),
      ],
    },
    Refund: { where: `(${ofOrders} OR ${ofPayments})` },
    RefundLine: { where: within('refundId', 'Refund', ofOrders) },
    Dispute: { where: ofPayments },
    DisputeEvidence: { where: ofDisputes },
    DisputeFile: { where: ofDisputes, batchSize: 2 },
    DisputeSubmission: { where: ofDisputes, omit: ['keyVersion'] },
    Document: { where: own },
    DocumentCorrection: { where: within('documentId', 'Document', own) },
    DocumentSeries: { where: own },
    BookEntry: { where: own },
    BookExport: { where: own },
    AccountCodes: { where: own },
    AccountEntry: { where: own },
    Allocation: { where: within('debitId', 'AccountEntry', own) },
    LedgerEntry: { where: own, omit: ['platformMinor'] },
    FeeDocument: { where: own },
    InvoiceQuery: { where: ofOrders },
    ReminderSettings: { where: own },
    AccountMail: { where: own, omit: ['key'] },
    ReminderLine: { where: ofOrders },
    BankStatement: { where: own },
    BankLine: { where: own },
    BankPayer: { where: own },
    DebtAccount: { where: own, only: ['limitMinor'] },

    GroupMembership: { where: own },
    GroupRemovalVote: { where: '"voterId" = $1' },
    GroupInvite: { where: own },
    Group: { where: within('id', 'GroupMembership', own, 'groupId'), only: ['id', 'slug', 'name'] },
    GroupOrder: { where: `"hubTeamId" = $1 OR ${within('id', 'Order', placed, 'groupOrderId')}` },

    Van: { where: own },
    Run: { where: own },
    RunStop: { where: ofRuns, omit: ['outcomeKey'] },
    StopPhoto: { where: within('stopId', 'RunStop', ofRuns), batchSize: 10 },

    BillingAccount: { where: own, only: ['billingEmail', 'planKey', 'extraSeats', 'graceUntil', 'extraMessageCap'] },
    Subscription: { where: own },
    SavedCard: { where: own },
    BillingInvoice: { where: own, omit: ['stripeFeeMinor', 'stripeFeeReads'] },
    MessagePack: { where: own },
    AssistantUsage: { where: own, only: ['messageId', 'month', 'source', 'packId'] },

    AssistantSession: { where: own },
    // An owner gets what the assistant log shows. What was said is in the export of whoever said it.
    AssistantTurn: {
      where: ofChats,
      only: ['id', 'sessionId', 'status', 'model', 'toolCalls', 'inputTokens', 'outputTokens', 'createdAt'],
    },
    AssistantConfirmation: { where: within('turnId', 'AssistantTurn', ofChats) },

    TeamIntegration: { where: own },
    BeerIntegration: { where: own },
    BrewwVariantLink: { where: own },
    BrewwRun: { where: own },
    BrewwChange: { where: within('runId', 'BrewwRun', own) },

    Image: {
      where: [
        within('hash', 'Beer', own, 'imageHash'),
        within('hash', 'Team', 'id = $1', 'logoHash'),
        within('hash', 'Team', 'id = $1', 'coverHash'),
        within('hash', 'Document', own, 'logoHash'),
      ].join(' OR '),
      only: ['hash', 'bytes'],
      batchSize: 20,
    },
  },
  leftOut: {
    "Buyers' baskets": ['CartItem'],
    'What buyers follow and wait for': ['Follow', 'StockAlert'],
    'Secret links to pay invoices': ['PayLink'],
    'Copies of what Breww holds': ['BrewwCopy', 'BrewwProduct', 'BrewwOrder'],
    'Counts and working notes, whose results are in the other tables': [
      'DeliveryArea',
      'OrderTally',
      'StockFigure',
      'UnconfirmedMail',
      'UndoableDispatch',
      'PaymentAction',
    ],
  },
};
