import { Table, TableBody, TableCell, TablePagination, TableRow } from '@mui/material';
import { orders } from '../orders.js';
import { Page } from '../Page.jsx';

export default function Orders() {
  return (
    <Page title="Orders">
      <Table>
        <TableBody>
          {orders.map(({ id, customer, total }) => (
            <TableRow key={id}>
              <TableCell>{id}</TableCell>
              <TableCell>{customer}</TableCell>
              <TableCell>{total}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <TablePagination component="div" count={12} page={0} rowsPerPage={25} onPageChange={alert} />
    </Page>
  );
}
