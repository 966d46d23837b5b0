import { Chip, Typography } from '@mui/material';
import { Page } from '../Page.jsx';

export default function Profile() {
  return (
    <Page title="Profile">
      <Typography>admin@example.com</Typography>
      <Chip label="Administrator" />
    </Page>
  );
}
