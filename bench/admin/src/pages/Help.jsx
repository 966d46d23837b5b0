import { marked } from 'marked';
import { Page } from '../Page.jsx';
import './Help.css';

const TEXT = 'Open **Orders** to see what was sold, and **Reports** to see to whom.';

export function Component() {
  return (
    <Page title="Help">
      <article dangerouslySetInnerHTML={{ __html: marked.parse(TEXT) }} />
    </Page>
  );
}
