import type { ReactNode } from 'react';
import { hrefOf, usePlace } from '../router.ts';
import { Page, Tabs } from '../ui/page.tsx';
import { Holds } from './holds.tsx';
import { Preview } from './preview.tsx';
import { PrunePage, Prunes } from './prunes.tsx';

const TABS = { going: 'To be removed', kept: 'To be kept', holds: 'Holds', prunes: 'Past prunes' };

export function RetentionView(): ReactNode {
  const [, tab = 'going', id] = usePlace().path;

  function content(): ReactNode {
    if (tab === 'prunes') return id ? <PrunePage id={id} /> : <Prunes />;
    return tab === 'holds' ? <Holds /> : <Preview isKept={tab === 'kept'} />;
  }

  return (
    <Page title="Retention">
      <Tabs
        label="Retention"
        tabs={Object.entries(TABS).map(([name, title]) => ({
          title,
          href: hrefOf(['retention', name]),
          isCurrent: name === tab,
        }))}
      />
      {content()}
    </Page>
  );
}
