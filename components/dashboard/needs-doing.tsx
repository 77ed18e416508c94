'use client';

import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import type { Work } from './load-work.ts';
import { TaskList } from './task-list.tsx';
import { tasksOf } from './tasks.tsx';

export function NeedsDoing({ work }: { work: Work }): ReactNode {
  const tasks = tasksOf(work);
  if (tasks.length === 0 && !work.dashboard.setup.hasOrders) return null;
  return (
    <Section title="Needs doing">
      {tasks.length > 0 ? (
        <TaskList tasks={tasks} />
      ) : (
        <Notice tone="success">Nothing needs doing. New orders appear here as they arrive.</Notice>
      )}
    </Section>
  );
}
