import os from 'node:os';
import { type Context, ROOT_CONTEXT, SpanKind, trace } from '@opentelemetry/api';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { AlwaysOnSampler, BatchSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';
import { enableTracing } from '#lib/core/tracing.ts';
import { messageOf } from '#lib/core/errors.ts';

const KINDS = { request: SpanKind.SERVER, job: SpanKind.CONSUMER };
const EXPORT_EVERY_MS = 1000;
const EXPORT_TIMEOUT_MS = 3000;

function contextOf(traceParent = ''): Context {
  const [, traceId, spanId] = /^00-([\da-f]{32})-([\da-f]{16})-[\da-f]{2}$/.exec(traceParent) ?? [];
  if (!traceId || !spanId) return ROOT_CONTEXT;
  return trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId, traceFlags: 1, isRemote: true });
}

/** Sends spans to a collector. Gives the function that sends the last of them. */
export function startTracing(endpoint: string): () => Promise<void> {
  const url = `${endpoint.replace(/\/$/, '')}/v1/traces`;
  const exporter = new OTLPTraceExporter({ url, timeoutMillis: EXPORT_TIMEOUT_MS });
  // Not registered globally, or Next would add spans of its own that hold whole URLs, link tokens included.
  const provider = new TracerProvider({
    resource: resourceFromAttributes({
      'service.name': process.env.OTEL_SERVICE_NAME || 'brewski',
      'host.name': os.hostname(),
      'process.pid': process.pid,
    }),
    sampler: new AlwaysOnSampler(),
    spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: EXPORT_EVERY_MS })],
  });
  const tracer = provider.getTracer('brewski');
  enableTracing(({ name, kind, parent, attributes }) =>
    tracer.startSpan(name, { kind: KINDS[kind], attributes }, contextOf(parent)),
  );
  return () =>
    provider.shutdown().catch((error: unknown) => console.warn(`The last spans were lost: ${messageOf(error)}`));
}
