import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import { orders } from '../orders.js';
import { Page } from '../Page.jsx';

export default function Dashboard() {
  return (
    <Page title="Dashboard">
      <LineChart width={600} height={300} data={orders}>
        <CartesianGrid />
        <XAxis dataKey="id" />
        <YAxis />
        <Tooltip />
        <Line dataKey="total" isAnimationActive={false} />
      </LineChart>
    </Page>
  );
}
