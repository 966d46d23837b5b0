import { Bar, BarChart, Legend, XAxis, YAxis } from 'recharts';
import { orders } from '../orders.js';
import { Page } from '../Page.jsx';

export function Component() {
  return (
    <Page title="Reports">
      <BarChart width={600} height={300} data={orders}>
        <XAxis dataKey="customer" />
        <YAxis />
        <Legend />
        <Bar dataKey="total" isAnimationActive={false} />
      </BarChart>
    </Page>
  );
}
