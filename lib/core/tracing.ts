import { AsyncLocalStorage } from 'node:async_hooks';
import type { Attributes, Span } from '@opentelemetry/api';

export interface SpanDetails {
  name: string;
  kind: 'request' | 'job';
  /** A W3C `traceparent`. One that is malformed is ignored. */
  parent?: string;
  attributes: Attributes;
}

interface Tracing {
  startSpan(details: SpanDetails): Span;
  current: AsyncLocalStorage<Span>;
}

// The API's SpanStatusCode.ERROR. Nothing of OpenTelemetry is loaded unless tracing is on.
const FAILED = { code: 2 } as const;

// Next loads this module once for each of its bundles.
const shared = globalThis as { brewskiTracing?: Tracing };

export function enableTracing(start: Tracing['startSpan']): void {
  shared.brewskiTracing = { startSpan: start, current: new AsyncLocalStorage() };
}

/** Starts a span that the caller ends. It is undefined when tracing is off. */
export function startSpan(details: SpanDetails): Span | undefined {
  return shared.brewskiTracing?.startSpan(details);
}

export function requestSpan(
  name: string,
  method: string,
  requestId?: string,
  traceParent?: string | null,
): SpanDetails {
  const attributes = { 'http.request.method': method, 'brewski.request_id': requestId };
  return { name, kind: 'request', parent: traceParent ?? undefined, attributes };
}

export function recordStatus(span: Span | undefined, status: number): void {
  span?.setAttribute('http.response.status_code', status);
  if (status >= 500) span?.setStatus(FAILED);
}

/** Runs the work in a span, when tracing is on. A failure's message stays out of it, since it may quote anything. */
export async function inSpan<T>(details: SpanDetails, work: (span?: Span) => Promise<T>): Promise<T> {
  const tracing = shared.brewskiTracing;
  if (!tracing) return work();
  const span = tracing.startSpan(details);
  try {
    return await tracing.current.run(span, work, span);
  } catch (error) {
    span.setStatus(FAILED);
    throw error;
  } finally {
    span.end();
  }
}

/** A job's payload, with what makes its span a child of the current one. */
export function withTraceParent(payload: unknown): unknown {
  const context = shared.brewskiTracing?.current.getStore()?.spanContext();
  if (!context) return payload;
  return { ...(payload as object), _traceparent: `00-${context.traceId}-${context.spanId}-0${context.traceFlags}` };
}

export function traceParentIn(payload: unknown): string | undefined {
  return (payload as { _traceparent?: string } | null)?._traceparent;
}
