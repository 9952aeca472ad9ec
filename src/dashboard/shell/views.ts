import {
  ArchiveRestore,
  Braces,
  CalendarDays,
  Hourglass,
  ListChecks,
  type LucideIcon,
  Settings2,
  ShieldCheck,
  Table2,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { Permission } from '../api/operations.generated.ts';
import { CalendarView } from '../calendar/view.tsx';
import { ConfigurationView } from '../configuration/view.tsx';
import { OverviewView } from '../overview/view.tsx';
import { QueriesView } from '../queries/view.tsx';
import { RestoreView } from '../restore/view.tsx';
import { RetentionView } from '../retention/view.tsx';
import { RunsView } from '../runs/view.tsx';

interface View {
  /** The first part of its address. */
  name: string;
  title: string;
  Icon: LucideIcon;
  /** One of these is enough. Without any, it is for everyone. */
  needs?: Permission[];
  Content: ComponentType;
}

const ExplorerView = lazy(async () => ({ default: (await import('../explorer/view.tsx')).ExplorerView }));

export const VIEWS: View[] = [
  { name: 'overview', title: 'Overview', Icon: ShieldCheck, needs: ['READ'], Content: OverviewView },
  { name: 'calendar', title: 'Calendar', Icon: CalendarDays, needs: ['READ'], Content: CalendarView },
  { name: 'runs', title: 'Runs', Icon: ListChecks, needs: ['READ'], Content: RunsView },
  { name: 'restore', title: 'Restore', Icon: ArchiveRestore, needs: ['RESTORE'], Content: RestoreView },
  { name: 'configuration', title: 'Configuration', Icon: Settings2, needs: ['SHOW'], Content: ConfigurationView },
  { name: 'queries', title: 'Queries', Icon: Table2, needs: ['QUERY', 'SQL'], Content: QueriesView },
  { name: 'retention', title: 'Retention', Icon: Hourglass, needs: ['MONITOR'], Content: RetentionView },
  { name: 'explorer', title: 'Explorer', Icon: Braces, Content: ExplorerView },
];
