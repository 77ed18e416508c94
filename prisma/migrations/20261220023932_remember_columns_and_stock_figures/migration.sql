-- CreateTable
CREATE TABLE "ColumnLayout" (
    "teamId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "signature" TEXT NOT NULL,
    "headings" TEXT[],
    "choices" TEXT[],
    "chosenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ColumnLayout_pkey" PRIMARY KEY ("teamId","kind","signature")
);

-- CreateTable
CREATE TABLE "StockFigure" (
    "variantId" UUID NOT NULL,
    "stock" INTEGER NOT NULL,
    "exportCodes" TEXT[],
    "exportedAt" TIMESTAMPTZ(3),
    "importedAt" TIMESTAMPTZ(3),
    "changedStockAt" TIMESTAMPTZ(3),
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StockFigure_pkey" PRIMARY KEY ("variantId","stock")
);

-- AddForeignKey
ALTER TABLE "ColumnLayout" ADD CONSTRAINT "ColumnLayout_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StockFigure" ADD CONSTRAINT "StockFigure_variantId_fkey" FOREIGN KEY ("variantId") REFERENCES "Variant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ColumnLayout" ADD CONSTRAINT "ColumnLayout_choice_for_each_heading" CHECK (cardinality(choices) = cardinality(headings));
