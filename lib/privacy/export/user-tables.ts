import { within, type ExportSpec } from './export-spec.ts';

const own = '"userId" = $1';
const bought = '"buyerId" = $1';
const ofOrders = within('orderId', 'Order', bought);
// Once their login is taken off a client, what happens next to its orders on account is no longer theirs to see.
const stillSeen = `${bought} AND ("paymentMethod" = 'card' OR ${within('clientId', 'ClientLogin', own, 'clientId')})`;
const ofSeenOrders = within('orderId', 'Order', stillSeen);
const ofGroupOrders = within('groupOrderId', 'Order', bought, 'groupOrderId');
const deliveredTo = `status = 'done' AND (kind = 'order' AND ${ofOrders} OR ${ofGroupOrders})`;

export const USER_EXPORT: ExportSpec = {
  tables: {
    User: { where: 'id = $1' },
    Session: { where: own },
    Agreement: { where: own },
    Membership: { where: own },
    Team: {
      where: `${within('id', 'Membership', own, 'teamId')} OR ${within('id', 'Order', bought, 'teamId')}`,
      only: ['id', 'name'],
    },
    ApiToken: { where: within('creatorId', 'Membership', own) },
    SavedAddress: { where: own },
    Follow: { where: own },
    MailingRecipient: { where: own, only: ['mailingId', 'status', 'sentAt'] },
    StockAlert: { where: own, only: ['variantId', 'createdAt'] },
    Cart: { where: own },
    CartItem: { where: within('cartId', 'Cart', own) },
    Checkout: { where: bought },
    ReservationTimer: { where: bought, only: ['variantId', 'endsAt', 'starts', 'isReleased'] },
    Order: {
      where: bought,
      only: [
        ...(['id', 'number', 'checkoutId', 'teamId', 'status', 'dispatchStatus', 'cancelReason'] as const),
        ...(['paymentMethod', 'deliveryMethod', 'deliveryDate'] as const),
        ...(['businessName', 'deliveryAddress', 'contactPhone', 'purchaseOrder', 'notes'] as const),
        ...(['subtotalMinor', 'depositMinor', 'deliveryMinor', 'vatMinor', 'totalMinor'] as const),
        ...(['createdAt', 'placedAt', 'paidAt', 'dispatchedAt', 'deliveredAt'] as const),
      ],
    },
    OrderLine: {
      where: ofOrders,
      only: [
        ...(['id', 'orderId', 'beerName', 'format', 'orderedQuantity', 'quantity'] as const),
        ...(['unitPriceMinor', 'unitDepositMinor', 'vatRateBps', 'netMinor', 'vatMinor'] as const),
      ],
    },
    OrderEvent: { where: `${ofSeenOrders} AND NOT "staffOnly"`, only: ['orderId', 'type', 'at'] },
    OrderMessage: { where: `${bought} OR ${ofSeenOrders}`, only: ['orderId', 'from', 'text', 'sentAt'] },
    Payment: { where: ofOrders, only: ['orderId', 'state', 'card', 'amountMinor', 'capturedMinor', 'refundedMinor'] },
    Refund: { where: ofSeenOrders, only: ['id', 'orderId', 'status', 'amountMinor', 'createdAt'] },
    RefundLine: { where: within('refundId', 'Refund', ofSeenOrders) },
    Dispute: {
      where: within('paymentId', 'Payment', ofOrders),
      only: ['paymentId', 'outcome', 'reason', 'amountMinor', 'createdAt'],
    },
    Document: {
      where: ofSeenOrders,
      only: ['id', 'orderId', 'kind', 'number', 'netMinor', 'vatMinor', 'totalMinor', 'content', 'issuedAt'],
    },
    DocumentCorrection: { where: within('documentId', 'Document', ofSeenOrders) },
    AccountRequest: { where: own },
    ClientLogin: { where: own },
    Client: {
      where: within('id', 'ClientLogin', own, 'clientId'),
      only: ['id', 'teamId', 'name', 'lastOrderAt', 'usualGapDays', 'createdAt'],
    },
    ClientSite: { where: '"addedById" = $1', only: ['clientId', 'label', 'address', 'phone', 'instructions'] },
    RunStop: { where: deliveredTo, only: ['id', 'orderId', 'groupOrderId', 'closedAt', 'receivedBy'] },
    StopPhoto: { where: within('stopId', 'RunStop', deliveredTo), batchSize: 10 },
    AssistantSession: { where: own },
    AssistantTurn: {
      where: within('sessionId', 'AssistantSession', own),
      only: ['sessionId', 'text', 'reply', 'createdAt'],
    },
  },
  leftOut: {
    'Secrets that sign you in': ['SessionToken', 'EmailLink', 'TwoStepSecret'],
    "A brewery's own records, which its owner can export": [
      'AuditEntry',
      'StaffInvitation',
      'GroupInvite',
      'AssistantConfirmation',
      'LedgerEntry',
      'BookEntry',
      'AccountEntry',
      'Allocation',
      'InvoiceQuery',
      'AccountMail',
      'ReminderLine',
      'InvoicePayment',
      'InvoicePaymentLine',
      'BankLine',
      'BankPayer',
      'PaymentAction',
      'UndoableDispatch',
      'DisputeEvidence',
      'DisputeFile',
      'DisputeSubmission',
      'EmptiesMovement',
      'EmptiesCollection',
    ],
    'Emails, which are kept only until they have been sent to you': ['Mail'],
  },
};
