import { useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { errorMessage } from '#components/ui/form-error.ts';
import { api, ApiError } from '#lib/api/client.ts';
import { readFrames, routeOf, type Frame } from '#lib/assistant/frames.ts';
import type { Card, PastTurn } from '#lib/assistant/sessions.ts';
import { readStored, store } from './browser-storage.ts';

const POLL_MS = 1000;

export type ChatTurn = PastTurn & { activity?: string };

export interface Chat {
  /** This is null while the history loads. */
  turns: ChatTurn[] | null;
  isBusy: boolean;
  problem: string | null;
  /** Resolves to false when the server did not accept the message. */
  send(text: string): Promise<boolean>;
  answer(card: Card, approve: boolean): Promise<boolean>;
  stop(): void;
  startOver(): void;
}

function withFrame(turn: ChatTurn, frame: Frame): ChatTurn {
  if (frame.type === 'delta') return { ...turn, reply: turn.reply + frame.text, activity: frame.activity };
  if (frame.type === 'complete') return { ...turn, reply: frame.text, status: 'answered' };
  if (frame.type !== 'confirm') return turn;
  const card: Card = { id: frame.confirmationId, summary: frame.summary, label: frame.label, status: 'waiting' };
  return { ...turn, confirmations: [...turn.confirmations, card] };
}

/** The server keeps the chat. The browser remembers only which one this person last had in this team. */
export function useChat(teamId: string, userId: string): Chat {
  const router = useRouter();
  const key = `brewski-chat:${userId}:${teamId}`;
  const [remembered] = useState(() => readStored('localStorage', key));
  const sessionId = useRef(remembered);
  const streaming = useRef<AbortController>(null);
  const [past, setPast] = useState<ChatTurn[] | null>(remembered ? null : []);
  const [live, setLive] = useState<ChatTurn | null>(null);
  const [problem, setProblem] = useState<string | null>(null);

  function remember(id: string | null): void {
    sessionId.current = id;
    store('localStorage', key, id ?? '');
  }

  async function fetchHistory(): Promise<ChatTurn[] | undefined> {
    const id = sessionId.current;
    if (!id) return [];
    try {
      const { session } = await api.getAssistantSession({ sessionId: id });
      return id === sessionId.current ? session.turns : undefined;
    } catch (error) {
      if (error instanceof ApiError && error.status === 404) remember(null);
      else setProblem(errorMessage(error));
      return undefined;
    }
  }

  const showHistory = (turns?: ChatTurn[]): void => setPast((shown) => turns ?? [...(shown ?? [])]);
  const reload = useEffectEvent(() => void fetchHistory().then(showHistory));
  // A turn can be running without this tab streaming it, after a reload or when another tab sent it.
  const isAnsweredElsewhere = past?.at(-1)?.status === 'running';
  useEffect(() => {
    if (past && !isAnsweredElsewhere) return;
    const timer = setTimeout(() => reload(), past ? POLL_MS : 0);
    return () => clearTimeout(timer);
  }, [past, isAnsweredElsewhere]);

  async function play(text: string, request: (signal: AbortSignal) => Promise<Response>): Promise<boolean> {
    if (streaming.current) return false;
    const { signal } = (streaming.current = new AbortController());
    let turn: ChatTurn = { id: 'live', text, reply: '', status: 'running', confirmations: [] };
    let hasMoved = false;
    setProblem(null);
    setLive(turn);
    try {
      for await (const frame of readFrames(await request(signal))) {
        turn = { ...withFrame(turn, frame), id: frame.messageId };
        setLive(turn);
        if (frame.type === 'action') router.push(routeOf(frame.action));
        hasMoved ||= frame.type === 'action';
      }
    } catch (error) {
      if (!signal.aborted) setProblem(errorMessage(error));
    }
    const wasTaken = turn.id !== 'live';
    // The page behind may show something that has just changed.
    if (wasTaken && !hasMoved) router.refresh();
    const history = await fetchHistory();
    setPast((shown) => history ?? [...(shown ?? []), ...(wasTaken && !signal.aborted ? [turn] : [])]);
    setLive(null);
    streaming.current = null;
    return wasTaken;
  }

  async function sendMessage(text: string, signal: AbortSignal): Promise<Response> {
    const id = sessionId.current ?? (await api.createAssistantSession({ teamId }, { signal })).session.id;
    remember(id);
    return api.sendAssistantMessage({ sessionId: id, text, route: window.location.pathname }, { signal });
  }

  return {
    turns: past && (live ? [...past.filter(({ id }) => id !== live.id), live] : past),
    isBusy: live !== null || isAnsweredElsewhere,
    problem,
    send: (text) => play(text, (signal) => sendMessage(text, signal)),
    answer: ({ id, label }, approve) =>
      play(approve ? label : `Cancel “${label}”`, (signal) =>
        api.answerAssistantConfirmation({ confirmationId: id, approve }, { signal }),
      ),
    stop() {
      const hangUp = (): void => streaming.current?.abort();
      if (!sessionId.current || live?.id === 'live') hangUp();
      else api.stopAssistant({ sessionId: sessionId.current }).catch(hangUp);
    },
    startOver() {
      streaming.current?.abort();
      remember(null);
      setPast([]);
      setProblem(null);
    },
  };
}
