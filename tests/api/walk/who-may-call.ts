// Written out by hand, apart from the access rules, so that a new operation fails until it is placed here.

// `partner` owns another brewery in the same group, `stranger` an unrelated one. `token` is an admin API token.
const MANAGERS_IN_PERSON = ['owner', 'admin'];
const MANAGERS = [...MANAGERS_IN_PERSON, 'token'];
const STAFF = [...MANAGERS, 'member'];
const PLATFORM = ['operator', 'support'];
const PEOPLE = ['owner', 'admin', 'member', 'buyer', 'partner', 'stranger', ...PLATFORM];
export const EVERYONE = [...PEOPLE, 'token', 'visitor'];

const AUDIENCES: [string[], string][] = [
  [
    EVERYONE,
    `register logIn logOut refreshTokens requestPasswordReset checkResetLink resetPassword verifyEmail
    previewStaffInvitation getGroupInvitation getOpenApi getHealth getImage listOutbox getPaymentSetup
    listBreweries listBreweryNames getBrewery listShopBeers getShopBeer listShopStyles listShopGroups getShopGroup listGroupBeers
    listPlans searchHelp getCart setCartItem removeCartItem`,
  ],
  [EVERYONE, 'getDeliveryOptions listShopZones getShopPostcode setShopPostcode'],
  [EVERYONE, 'getOutboxAttachment'],
  [PEOPLE, 'listFollows followBrewery unfollowBrewery getUsuals listStockAlerts setStockAlert removeStockAlert'],
  [PEOPLE, 'listOwnCards removeOwnCard'],
  [STAFF, 'listDebtors exportDebtors listAccountMail getReminderSettings getClientChasing getInvoiceQuery'],
  [
    MANAGERS,
    'updateReminderSettings updateClientChasing previewReminder sendReminder sendStatement queryInvoice clearInvoiceQuery',
  ],
  [[...STAFF, 'buyer'], 'getClientStatement'],
  [PEOPLE, 'listMyAccounts'],
  [STAFF, 'listDeliveryZones'],
  [STAFF, 'getWeeklyList previewWeeklyList getWeeklyListPdf listMailings getClientListStatus'],
  [MANAGERS_IN_PERSON, 'updateWeeklyList testWeeklyList sendWeeklyList'],
  [MANAGERS, 'stopMailing setClientListStatus'],
  [PLATFORM, 'listPlatformMailings'],
  [EVERYONE, 'getListSubscription unsubscribeFromList resubscribeToList'],
  [MANAGERS, 'createDeliveryZone updateDeliveryZone deleteDeliveryZone moveDeliveryDay'],
  [[...PEOPLE, 'token'], 'getMe'],
  [EVERYONE, 'listLegalDocuments getLegalDocument'],
  [
    PEOPLE,
    `getSecurity changeEmail cancelEmailChange startTwoStep confirmTwoStep renewRecoveryCodes turnOffTwoStep
    listSessions endSession endOtherSessions listAgreements exportMe listErasureBlockers eraseAccount`,
  ],
  [
    STAFF,
    `listFeeDocuments getFeeDocument exportDocuments downloadBooks exportReceipts getVatSummary exportVatSummary
    getLitresSold exportLitresSold listBookExports downloadBookExport getAccountCodes`,
  ],
  [MANAGERS, 'createBookExport deleteBookExport updateAccountCodes'],
  [PLATFORM, 'listPlatformFeeDocuments getPlatformFeeDocument exportFeeInvoices getPlatformBusiness'],
  [['operator'], 'updatePlatformBusiness'],
  [STAFF, 'getCreditSettings getClientLedger listOpenInvoices'],
  [
    MANAGERS,
    `createOrder amendOrder updateCreditSettings recordReceipt repayCredit writeOffDebt reverseAccountEntry allocateCredit
    stopClient liftClientStop`,
  ],
  [['owner'], 'exportTeam updateBankDetails'],
  [EVERYONE, 'previewClientInvitation'],
  [PEOPLE, 'acceptClientInvitation'],
  [PEOPLE, 'getOwnAccount askForAccount'],
  [STAFF, 'listAccountRequests'],
  [MANAGERS_IN_PERSON, 'grantAccountRequest declineAccountRequest'],
  [['buyer'], 'getPurchase'],
  [MANAGERS_IN_PERSON, 'getOrderSheet'],
  [STAFF, 'listClientLogins exportClients'],
  [MANAGERS, 'importClients readClientColumns'],
  [MANAGERS_IN_PERSON, 'inviteClient inviteClients withdrawClientInvitation removeClientLogin mergeClients'],
  [STAFF, 'listBankStatements listBankLines listSureBankLines listBankPayers'],
  [
    MANAGERS,
    `uploadBankStatement previewBankStatement readBankStatementColumns removeBankStatement confirmBankLine
    confirmSureBankLines setBankLineAside setOldBankLinesAside putBankLineBack forgetBankPayer`,
  ],
  [PLATFORM, 'listUserAgreements'],
  [['operator'], 'publishLegalDocument turnOffUserTwoStep'],
  [PEOPLE, 'updateMe changePassword requestVerification createTeam acceptStaffInvitation listAddresses createAddress'],
  [
    ['buyer'],
    'createCheckout createPaymentIntent getCheckout syncCheckout withdrawOrder reorder updateAddress deleteAddress',
  ],
  [[...STAFF, 'buyer'], 'listOrderMessages'],
  [[...MANAGERS, 'buyer'], 'sendOrderMessage'],
  [[...STAFF, 'buyer'], 'getOrder getInvoice getCreditNote getCorrectedCopy getDeliveryNote listOrderDocuments'],
  [
    STAFF,
    `getSettings listMembers listContainers listBeers getBeer listOrders getOrderSummary getStatement getConnectAccount
    getDeliveryNotes
    listReservations getDebt getClientDeposits getClientEmpties listEmpties listEmptiesCollections
    listGroups getGroupNotifications listGroupOrders
    getBilling getOverdueRenewal comparePlans getBrewwBeerLink getDashboard getSales getFeaturesInUse
    listBatches getBatch getBrewOptions listStockMovements exportBeers exportOrders exportLedger
    listClients getClient listPriceLists getPriceList listPriceListPrices listDocuments countCorrectableDocuments`,
  ],
  [[...MANAGERS_IN_PERSON, 'member'], 'leaveTeam createAssistantSession quickSearch'],
  [
    MANAGERS,
    `updateSettings createContainer updateContainer deleteContainer createBeer updateBeer uploadBeerPhoto removeBeerPhoto
    createVariant updateVariant acceptOrder rejectOrder dispatchOrder refundOrder previewEmpties returnEmpties
    countEmpties confirmEmptiesCollection refundOwedDeposits
    undoDispatch actOnOrders markOrderAnswered
    cancelRefund issueCorrectedCopies createConnectAccount syncConnectAccount
    createGroup acceptGroupInvite declineGroupInvite leaveGroup acceptGroupInvitation voteToRemoveMember withdrawRemovalVote
    claimGroupOrder transferGroupOrder releaseGroupOrder completeGroupOrder receiveGroupOrderPart
    listBillingInvoices listSavedCards getCheckoutSession getBillingInvoice releaseReservation
    listIntegrations connectBreww disconnectBreww getBrewwStatus updateBrewwSettings getBrewwCatalog searchBrewwProducts
    listBrewwContainerTypes linkBrewwBeer unlinkBrewwBeer linkBrewwVariant unlinkBrewwVariant startBrewwRead
    listBrewwBeers previewBrewwImport startBrewwImport startBrewwSync listBrewwRuns getBrewwRun listBrewwChanges
    listBrewwUnrecorded clearBrewwUnrecorded listBrewwOrders matchBrewwOrder updateBrewwVariant
    startBrew updateBatch deleteBatch packageBatch correctPackaging adjustStock importBeers publishBeers readBeerColumns
    createClient archiveClient restoreClient recordLicenceCheck addClientSite updateClientSite removeClientSite
    addClientContact updateClientContact removeClientContact
    updateClient createPriceList updatePriceList deletePriceList`,
  ],
  [
    MANAGERS_IN_PERSON,
    `inviteStaff listStaffInvitations withdrawStaffInvitation changeRole removeMember
    listApiTokens createApiToken revokeApiToken createAccountLink createDashboardLink
    createCustomer refreshBilling removeSavedCard cancelSubscription resumeSubscription previewPlan changePlan
    callOffPlanChange createCheckoutSession createPortalSession createSubscription checkDiscountCode payOpenInvoice`,
  ],
  [['owner'], 'handOverTeam listAuditLog setMessageCap listAssistantLog'],
  // The chat is the owner's own.
  [['owner'], 'getAssistantSession sendAssistantMessage stopAssistant answerAssistantConfirmation'],
  [[...STAFF, 'partner', ...PLATFORM], 'getGroup listGroupVersions getRemovalVotes'],
  [[...STAFF, 'partner'], 'getGroupOrder'],
  [['operator'], 'removeGroupMember'],
  [STAFF, 'listVans listRuns getRun listUnplannedStops getRunSheet getStopPhoto getOrderRun'],
  [
    MANAGERS,
    `createVan updateVan deleteVan createRun updateRun deleteRun addRunStops removeRunStop orderRunStops dispatchRun
    recordRunStop createDriverLink revokeDriverLink`,
  ],
  [[...STAFF, 'buyer'], 'getProofOfDelivery getDeliveryPhoto'],
  // Everyone is given the driver's link, which is all that these ask for.
  [EVERYONE, 'getDriverRun recordDriverStop uploadStopPhoto'],
  // Everyone is given a payment link too.
  [EVERYONE, 'getPayLink getLinkedInvoice startInvoicePayment syncInvoicePayment'],
  [STAFF, 'listInvoicePayments getInvoicePayment'],
  [MANAGERS, 'createPayLink refundInvoicePayment cancelInvoicePaymentRefund'],
  [PLATFORM, 'inspectInvoicePayment'],
  [['operator'], 'resyncInvoicePayment'],
  [[...STAFF, ...PLATFORM], 'getDispute getDisputeFile'],
  [MANAGERS, 'uploadLogo removeLogo uploadCover removeCover'],
  [MANAGERS, 'updateDisputeEvidence uploadDisputeFile removeDisputeFile submitDisputeEvidence'],
  [PLATFORM, 'listPlatformDisputes'],
  [PLATFORM, 'getStripeEvent listOperatorAlerts listSupportStaff'],
  [['operator'], 'dismissOperatorAlert inviteSupportStaff removeSupportStaff'],
  [
    [...MANAGERS, 'partner'],
    'updateGroup uploadGroupImage updateGroupDelivery inviteTeam inviteByEmail revokeGroupInvite',
  ],
  [
    PLATFORM,
    'listPlatformOrders inspectOrder listFailedJobs listReconciliations listStripeEvents listAllGroups listPlatformPlans getMargins',
  ],
  [
    ['operator'],
    `getPlatformFees updatePlatformFees resyncOrder retryJob runReconciliation replayStripeEvent retireGroup restoreGroup
    createPlan updatePlan retirePlan restorePlan updateBillingSettings listChecks`,
  ],
  [PLATFORM, 'getPlatformSettings'],
  [['operator'], 'updatePlatformSettings'],
  [
    PLATFORM,
    'listPlatformTeams getPlatformTeam listPlatformBeers listPlatformUsers getPlatformUser listPlatformAuditLog',
  ],
  [['operator'], 'approveTeam suspendTeam restoreTeam suspendUser restoreUser hideBeer unhideBeer addOperatorNote'],
  [PLATFORM, 'listDebts'],
  [['operator'], 'setDefaultDebtLimit setBreweryDebtLimit'],
  [[], 'receiveWebhook'],
];

export const WHO_MAY_CALL: Record<string, string[]> = Object.fromEntries(
  AUDIENCES.flatMap(([callers, names]) => names.split(/\s+/).map((name) => [name, callers])),
);

/** These let any user in, and then look only among that user's own records. */
export const FINDS_ONLY_OWN = ['updateAddress', 'deleteAddress'];
